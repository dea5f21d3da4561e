package io.atll.sql.csv;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.RecordType;
import io.atll.sql.error.SqlError;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the records of a file that are not blank. */
final class LineReader implements Closeable {
  private static final int BYTE_ORDER_MARK = 0xFEFF;
  private static final int LONGEST_FIELD = 1 << 25;
  private static final int MOST_FIELDS = 1 << 16;

  /**
   * Follows the text as a line of its own. The parser lets an unclosed quote swallow the rest of
   * the file, and then swallows this too, which is how it is caught.
   */
  private static final String END = "\uFFFFend";

  private final CsvFile file;
  private final CsvReader<Line> parser;
  private final Iterator<Line> lines;
  private final Handler handler = new Handler();
  private final int skipped;

  /** Starts after the first {@code skipped} lines, which need not be CSV. */
  LineReader(CsvFile file, Charset charset, char delimiter, int skipped) throws IOException {
    this.file = file;
    this.skipped = skipped;
    BufferedReader text = openText(file, charset);
    try {
      for (int i = 0; i < skipped; i++) {
        text.readLine();
      }
    } catch (IOException | SqlError e) {
      text.close();
      throw e;
    }
    this.parser =
        CsvReader.builder()
            .fieldSeparator(delimiter)
            .allowExtraFields(true)
            .allowMissingFields(true)
            .trimWhitespacesAroundQuotes(delimiter != '\t' && delimiter != ' ')
            .maxBufferSize(LONGEST_FIELD)
            .build(handler, withEnd(text));
    this.lines = parser.iterator();
  }

  static BufferedReader openText(CsvFile file, Charset charset) throws IOException {
    BufferedReader text = new BufferedReader(new InputStreamReader(file.open(), charset));
    text.mark(1);
    if (text.read() != BYTE_ORDER_MARK) {
      text.reset();
    }
    return text;
  }

  /** The next record, or null at the end. */
  @Nullable Line next() {
    try {
      while (lines.hasNext()) {
        Line line = lines.next();
        String last = line.cell(line.cells().size() - 1).text();
        if (last.equals(END)) {
          return null;
        } else if (last.endsWith(END)) {
          throw file.error(line.number(), "a quote opens and is never closed");
        } else if (!line.isBlank()) {
          return line;
        }
      }
      return null;
    } catch (CsvParseException e) {
      throw e.getCause() instanceof SqlError error
          ? error
          : file.error(
              handler.number,
              "a quote is out of place, or a field is too long. A quote inside a quoted field is"
                  + " written twice; if the fields are cut in the wrong places, set delimiter");
    }
  }

  @Override
  public void close() throws IOException {
    parser.close();
  }

  private static Reader withEnd(Reader text) {
    return new FilterReader(text) {
      private final Reader end = new StringReader("\n" + END);

      @Override
      public int read(char[] buffer, int offset, int length) throws IOException {
        int count = super.read(buffer, offset, length);
        return count >= 0 ? count : end.read(buffer, offset, length);
      }
    };
  }

  /** Keeps which fields were quoted, which the parser's own records forget. */
  private final class Handler extends CsvCallbackHandler<Line> {
    private long number;
    private List<Line.Cell> cells = new ArrayList<>();

    @Override
    protected void beginRecord(long startingLine) {
      number = skipped + startingLine;
      cells = new ArrayList<>(cells.size());
    }

    @Override
    protected void addField(char[] buffer, int offset, int length, boolean quoted) {
      if (cells.size() == MOST_FIELDS) {
        throw file.error(number, "there are more than " + MOST_FIELDS + " fields");
      }
      String text = new String(buffer, offset, length);
      cells.add(new Line.Cell(quoted ? text : Spaces.trim(text), quoted));
    }

    @Override
    protected void setComment(char[] buffer, int offset, int length) {
      addField(buffer, offset, length, false);
    }

    @Override
    protected void setEmpty() {
      cells.add(new Line.Cell("", false));
    }

    @Override
    protected RecordType getRecordType() {
      return RecordType.DATA;
    }

    @Override
    protected int getFieldCount() {
      return cells.size();
    }

    @Override
    protected Line buildRecord() {
      return new Line(number, cells);
    }
  }
}
