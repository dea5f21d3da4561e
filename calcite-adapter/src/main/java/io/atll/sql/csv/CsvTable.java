package io.atll.sql.csv;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The table that a file holds, after one pass over it has surveyed every column. */
final class CsvTable {
  /** How NULL is written where an empty field will not do, as PostgreSQL and MySQL write it. */
  static final String NULL_MARK = "\\N";

  private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?totals?:?|sum:?");

  final CsvFile file;
  final CsvOptions options;
  final Layout layout;
  final List<ColumnSurvey> surveys = new ArrayList<>();

  private final @Nullable String nullText;
  private final boolean raw;
  private long rowCount;

  /** Whether the file puts quotes on everything, so that they mean nothing. */
  private boolean allQuoted;

  private CsvTable(CsvFile file, CsvOptions options, Layout layout) {
    this.file = file;
    this.options = options;
    this.layout = layout;
    this.nullText = options.nullText();
    this.raw = options.isOn("raw");
  }

  static CsvTable survey(CsvFile file, CsvOptions options, Predicate<String> isColumn)
      throws IOException {
    CsvTable table = new CsvTable(file, options, Layout.detect(file, options, isColumn));
    table.survey();
    return table;
  }

  private void survey() throws IOException {
    for (int i = 0; i < layout.width(); i++) {
      surveys.add(new ColumnSurvey());
    }
    allQuoted = layout.top().cells().stream().anyMatch(this::isNeedlesslyQuoted);
    Line last = forEachRow(this::survey);
    if (last != null && rowCount > 1 && options.count("skip_footer") == null && isTotal(last)) {
      throw file.error(
          last.number(),
          "this looks like a row of totals. Say skip_footer=1 if it is, else skip_footer=0");
    }
  }

  private void survey(Line row) {
    rowCount++;
    for (int i = 0; i < layout.width(); i++) {
      Line.Cell cell = row.cell(i);
      allQuoted &= cell.quoted() || i >= row.cells().size();
      if (!isNullMark(cell)) {
        surveys.get(i).add(row.number(), row.text(i), isNeedlesslyQuoted(cell));
      }
    }
  }

  /** Gives each row above the footer to the action, and returns the last. */
  @Nullable Line forEachRow(Consumer<Line> action) throws IOException {
    Integer footer = options.count("skip_footer");
    Queue<Line> held = new ArrayDeque<>();
    Line row = null;
    try (LineReader reader = layout.rows(file)) {
      for (Line next; (next = reader.next()) != null; ) {
        held.add(next);
        if (footer == null || held.size() > footer) {
          row = held.remove();
          checkWidth(row);
          action.accept(row);
        }
      }
    }
    return row;
  }

  long rowCount() {
    return rowCount;
  }

  /** The column's heading, or empty if it has none. */
  String heading(int column) {
    return layout.hasHeader() ? plain(layout.top().text(column)) : "";
  }

  /** A name for the column in messages and in a new table. */
  String name(int column) {
    return heading(column).isEmpty() ? "column" + (column + 1) : heading(column);
  }

  /** The columns that hold something and are not to be ignored. */
  List<Integer> wantedColumns() {
    return IntStream.range(0, layout.width())
        .filter(i -> !heading(i).isEmpty() || !surveys.get(i).isEmpty() || !layout.hasHeader())
        .filter(i -> !options.lists("ignore", name(i)))
        .boxed()
        .toList();
  }

  ColumnSurvey.Shape shape(int column) {
    return options.lists("text", name(column))
        ? ColumnSurvey.Shape.TEXT
        : surveys.get(column).shape(!allQuoted);
  }

  /** A cell as text. An empty one is NULL, unless quotes that mean something make it empty text. */
  @Nullable String text(Line.Cell cell) {
    boolean missing = cell.text().isEmpty() && (!cell.quoted() || allQuoted);
    return missing || isNullMark(cell) ? null : plain(cell.text());
  }

  private String plain(String text) {
    return raw ? text : Formulas.unguard(text);
  }

  private boolean isNullMark(Line.Cell cell) {
    return (!cell.quoted() && cell.text().equals(NULL_MARK)) || cell.text().equals(nullText);
  }

  private boolean isNeedlesslyQuoted(Line.Cell cell) {
    return cell.quoted()
        && !cell.text().isEmpty()
        && cell.text().chars().noneMatch(c -> c == layout.delimiter() || "\"\r\n".indexOf(c) >= 0);
  }

  private void checkWidth(Line row) {
    int needed = layout.top().width();
    if (row.width() > layout.width() || row.cells().size() < needed) {
      throw file.error(
          row.number(),
          ("expected %s fields as on line %s, but found %s. Check the quotes on this line, or set"
                  + " delimiter, skip or skip_footer")
              .formatted(needed, layout.top().number(), row.cells().size()));
    }
  }

  private boolean isTotal(Line row) {
    return IntStream.range(0, row.width())
        .mapToObj(row::cell)
        .filter(cell -> !cell.text().isEmpty())
        .limit(1)
        .anyMatch(cell -> (allQuoted || !cell.quoted()) && readsAsTotal(cell.text()));
  }

  static boolean readsAsTotal(String text) {
    return TOTAL.matcher(text).matches();
  }
}
