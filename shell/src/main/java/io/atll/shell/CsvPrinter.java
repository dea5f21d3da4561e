package io.atll.shell;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategies;
import java.io.IOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;

/** Prints a header line and the rows as CSV. NULL is an empty field; empty text is {@code ""}. */
final class CsvPrinter {
  private CsvPrinter() {}

  static void print(ResultSet rows, Output output) throws SQLException, IOException {
    List<String> labels = Heading.of(rows).stream().map(Heading::label).toList();
    CsvWriter csv =
        CsvWriter.builder()
            .lineDelimiter(LineDelimiter.LF)
            .quoteStrategy(QuoteStrategies.EMPTY)
            .bufferSize(0)
            .build(output.results());
    csv.writeRecord(labels);
    String[] values = new String[labels.size()];
    while (rows.next()) {
      for (int i = 0; i < values.length; i++) {
        values[i] = rows.getString(i + 1);
      }
      csv.writeRecord(values);
    }
  }
}
