package io.atll.shell;

import java.io.IOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/**
 * Prints rows in aligned columns, numbers to the right. It holds a page of rows at a time, so a
 * column may widen partway down a long result.
 */
final class TablePrinter {
  private static final int PAGE_ROWS = 1000;

  /** A wider value overflows its column, and the other rows are not padded to match. */
  private static final int WIDEST = 200;

  private final Output output;
  private final List<Heading> headings;
  private final int[] widths;

  private TablePrinter(Output output, List<Heading> headings) {
    this.output = output;
    this.headings = headings;
    this.widths = new int[headings.size()];
  }

  static void print(ResultSet rows, Output output) throws SQLException, IOException {
    new TablePrinter(output, Heading.of(rows)).printAll(rows);
  }

  private void printAll(ResultSet rows) throws SQLException, IOException {
    List<String[]> header = measure(headings.stream().map(Heading::label).toList());
    List<List<String[]>> page = readPage(rows);
    printRow(header);
    StringJoiner rule = new StringJoiner("-+-", "-", "-");
    for (int width : widths) {
      rule.add("-".repeat(width));
    }
    output.line(rule.toString());
    long count = 0;
    for (; !page.isEmpty(); page = readPage(rows)) {
      for (List<String[]> row : page) {
        printRow(row);
      }
      count += page.size();
    }
    output.line("(" + Cells.count(count, "row") + ")\n");
  }

  private List<List<String[]>> readPage(ResultSet rows) throws SQLException {
    List<List<String[]>> page = new ArrayList<>();
    while (page.size() < PAGE_ROWS && rows.next()) {
      List<String> values = new ArrayList<>();
      for (int i = 1; i <= widths.length; i++) {
        String value = rows.getString(i);
        values.add(value == null ? "NULL" : value);
      }
      page.add(measure(values));
    }
    return page;
  }

  /** Splits each value into its lines, and widens the columns to hold them. */
  private List<String[]> measure(List<String> values) {
    List<String[]> row = new ArrayList<>();
    for (int column = 0; column < widths.length; column++) {
      String[] lines = values.get(column).split("\n", -1);
      for (int i = 0; i < lines.length; i++) {
        lines[i] = Cells.printable(lines[i]);
        widths[column] = Math.max(widths[column], Math.min(WIDEST, Cells.width(lines[i])));
      }
      row.add(lines);
    }
    return row;
  }

  private void printRow(List<String[]> row) throws IOException {
    int height = row.stream().mapToInt(lines -> lines.length).max().orElse(0);
    for (int i = 0; i < height; i++) {
      StringJoiner line = new StringJoiner(" | ", " ", "");
      for (int column = 0; column < widths.length; column++) {
        String text = i < row.get(column).length ? row.get(column)[i] : "";
        line.add(
            headings.get(column).isNumeric()
                ? Cells.padLeft(text, widths[column])
                : Cells.padRight(text, widths[column]));
      }
      output.line(line.toString().stripTrailing());
    }
  }
}
