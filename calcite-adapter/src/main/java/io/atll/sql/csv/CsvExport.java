package io.atll.sql.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import io.atll.sql.type.Values;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** {@code sys.export_csv}. The file appears whole or not at all, and imports as the same rows. */
public final class CsvExport extends CsvRoutine {
  public CsvExport() {
    super("query", CsvOptions.OF_EXPORT);
  }

  @Override
  public String name() {
    return "export_csv";
  }

  @Override
  public String description() {
    return "Writes the rows of a query to a CSV file, in UTF-8 with a header.";
  }

  @Override
  String run(SqlRunner context, String query, String fileName, CsvOptions options)
      throws IOException {
    Path file = context.file(fileName);
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new IOException("it is not a regular file");
    }
    Path partial = file.resolveSibling("." + UUID.randomUUID() + ".partial");
    try {
      RowWriter rows;
      try (Writer text = Files.newBufferedWriter(partial, UTF_8)) {
        text.write(options.isOn("bom") ? "\uFEFF" : "");
        rows = new RowWriter(text, options);
        context.query(query, labels -> rows.write(labels.toArray()), rows::write);
      }
      Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
      return "Exported " + countRows(rows.records - 1) + " to " + fileName + ".";
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  /**
   * Writes values as text, with quotes on any text that an import would take for something else.
   */
  private static final class RowWriter implements QuoteStrategy {
    private final CsvWriter csv;
    private final boolean raw;
    private @Nullable Object[] row = {};
    private long records;

    RowWriter(Writer text, CsvOptions options) {
      this.raw = options.isOn("raw");
      this.csv =
          CsvWriter.builder()
              .fieldSeparator(Objects.requireNonNullElse(options.delimiter(), ','))
              .quoteStrategy(this)
              .bufferSize(0)
              .build(text);
    }

    void write(@Nullable Object[] values) {
      row = values;
      // A row of empty fields would be skipped as blank.
      boolean blank = Arrays.stream(values).allMatch(value -> value == null || value.equals(""));
      String[] fields = new String[values.length];
      for (int i = 0; i < fields.length; i++) {
        Object value = values[i];
        if (value instanceof String text) {
          fields[i] = raw ? text : Formulas.guard(text);
        } else if (value != null || blank) {
          fields[i] = value == null ? CsvTable.NULL_MARK : Values.text(value);
        }
      }
      csv.writeRecord(fields);
      records++;
    }

    @Override
    public boolean quoteEmpty(int line, int field) {
      return true;
    }

    @Override
    public boolean quoteValue(int line, int field, String text) {
      return row[field] instanceof String
          && (text.length() != Spaces.trim(text).length()
              || text.chars().anyMatch(c -> Layout.DELIMITERS.contains((char) c))
              || (records > 0 && readsAsMore(text)));
    }

    private static boolean readsAsMore(String text) {
      return text.equals(CsvTable.NULL_MARK)
          || CsvTable.readsAsTotal(text)
          || ColumnSurvey.shapeOf(text) != ColumnSurvey.Shape.TEXT;
    }
  }
}
