package io.atll.sql.csv;

import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How a file is cut into fields, and where in it the table starts.
 *
 * @param top the table's first record: its header, or its first row if it has none
 */
record Layout(Charset charset, char delimiter, Line top, boolean hasHeader) {
  /** A comma comes last: it is the one that also stands unquoted inside values. */
  static final List<Character> DELIMITERS = List.of('\t', ';', '|', ',');

  private static final int SAMPLE_LINES = 100;

  /** The first records under one delimiter, and the number of fields that most have. */
  private record Sample(char delimiter, List<Line> lines, int width, long agreeing) {}

  /**
   * Looks at the start of a file.
   *
   * @param isColumn whether a heading names a column of the table; never, if the table is new
   */
  static Layout detect(CsvFile file, CsvOptions options, Predicate<String> isColumn)
      throws IOException {
    Charset charset = Encodings.detect(file, options.encoding());
    Integer skip = options.count("skip");
    Character stated = statedDelimiter(file, charset);
    Character given = options.delimiter() != null ? options.delimiter() : stated;
    int skipped = skip != null ? skip : stated != null ? 1 : 0;
    Sample sample =
        given != null ? sample(file, charset, given, skipped) : bestSample(file, charset, skipped);
    List<Line> lines = sample.lines();
    if (lines.isEmpty()) {
      throw new SqlError(SqlState.BAD_FILE_FORMAT, file.name() + " is empty");
    }
    Boolean header = options.flag("header");
    int top = skip != null || Boolean.FALSE.equals(header) ? 0 : findTop(sample, isColumn);
    if (header == null && matches(lines.get(top), isColumn) == 0 && readsAsData(lines, top)) {
      throw file.error(
          lines.get(top).number(),
          "this looks like data, not column names. Say header=false if it is, else header=true");
    }
    return new Layout(charset, sample.delimiter(), lines.get(top), !Boolean.FALSE.equals(header));
  }

  /** The most fields that a row may fill. */
  int width() {
    return top.cells().size();
  }

  /** Opens the file at the first row. */
  LineReader rows(CsvFile file) throws IOException {
    LineReader reader = new LineReader(file, charset, delimiter, (int) top.number() - 1);
    if (hasHeader) {
      reader.next();
    }
    return reader;
  }

  @Override
  public String toString() {
    return "%s, fields separated by %s, %s on line %s"
        .formatted(
            charset.name(),
            delimiter == '\t' ? "tabs" : "'" + delimiter + "'",
            hasHeader ? "header" : "first row",
            top.number());
  }

  /** The delimiter that a first line like {@code sep=;} gives to Excel. */
  private static @Nullable Character statedDelimiter(CsvFile file, Charset charset)
      throws IOException {
    try (BufferedReader text = LineReader.openText(file, charset)) {
      char[] start = new char["sep=;\n".length()];
      String line = new String(start, 0, Math.max(0, text.read(start)));
      return line.matches("(?i)sep=[^\"\r\n][\r\n]") ? line.charAt("sep=".length()) : null;
    }
  }

  private static Sample bestSample(CsvFile file, Charset charset, int skipped) throws IOException {
    Sample best = null;
    Sample single = null;
    SqlError failure = null;
    for (char delimiter : DELIMITERS) {
      try {
        Sample sample = sample(file, charset, delimiter, skipped);
        if (sample.width() <= 1) {
          single = sample.agreeing() == sample.lines().size() ? sample : single;
        } else if (best == null || isBetter(sample, best)) {
          best = sample;
        }
      } catch (SqlError e) {
        if (e.state() != SqlState.BAD_FILE_FORMAT) {
          throw e;
        }
        failure = e;
      }
    }
    // One column of 1,5 and 2,5 under a plain heading is not two columns under a title.
    if (single != null
        && (best == null ? failure == null || single.delimiter() == ',' : isOneColumn(best))) {
      return single;
    } else if (best == null && failure != null) {
      throw failure;
    }
    return best != null ? best : sample(file, charset, ',', skipped);
  }

  private static boolean isBetter(Sample one, Sample other) {
    return one.agreeing() > other.agreeing()
        || (one.agreeing() == other.agreeing()
            && one.width() > other.width() + 1
            && !hasNumbers(other));
  }

  private static boolean hasNumbers(Sample sample) {
    return sample.lines().stream().anyMatch(line -> !isAllText(line));
  }

  private static boolean isOneColumn(Sample sample) {
    List<Line> lines = sample.lines();
    return lines.get(0).cells().size() == 1
        && lines.get(1).number() == lines.get(0).number() + 1
        && (sample.delimiter() != ',' || !isAllText(lines.get(1)))
        && !hasTypedBody(lines, 1);
  }

  private static Sample sample(CsvFile file, Charset charset, char delimiter, int skipped)
      throws IOException {
    List<Line> lines = new ArrayList<>();
    try (LineReader reader = new LineReader(file, charset, delimiter, skipped)) {
      for (Line line; lines.size() < SAMPLE_LINES && (line = reader.next()) != null; ) {
        lines.add(line);
      }
    }
    Map.Entry<Integer, Long> commonest =
        lines.stream()
            .collect(Collectors.groupingBy(line -> line.cells().size(), Collectors.counting()))
            .entrySet()
            .stream()
            .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry::getKey))
            .orElse(Map.entry(0, 0L));
    return new Sample(delimiter, lines, commonest.getKey(), commonest.getValue());
  }

  /** The header: the record that names the most columns, else the first that is no title. */
  private static int findTop(Sample sample, Predicate<String> isColumn) {
    List<Line> lines = sample.lines();
    int used = lines.stream().mapToInt(Line::filled).max().orElse(0);
    int top = 0;
    while (top + 1 < lines.size() && isTitle(lines.get(top), lines.get(top + 1), used)) {
      top++;
    }
    int named = top;
    for (int i = 0; i < Math.min(lines.size(), top + 3); i++) {
      named = matches(lines.get(i), isColumn) > matches(lines.get(named), isColumn) ? i : named;
    }
    return 2 * matches(lines.get(named), isColumn) > lines.get(named).filled() ? named : top;
  }

  private static boolean isTitle(Line line, Line next, int used) {
    boolean standsApart = next.number() > line.number() + 1;
    return line.filled() < used
        && (line.filled() == 1 || 2 * line.filled() <= used || (standsApart && isAllText(next)));
  }

  private static long matches(Line line, Predicate<String> isColumn) {
    return IntStream.range(0, line.width()).mapToObj(line::text).filter(isColumn).count();
  }

  /** Whether a record has numbers or dates, and no words where the next has numbers or dates. */
  private static boolean readsAsData(List<Line> lines, int index) {
    return !isAllText(lines.get(index)) && !hasTypedBody(lines, index);
  }

  private static boolean hasTypedBody(List<Line> lines, int index) {
    Line line = lines.get(index);
    Line next = lines.get(Math.min(index + 1, lines.size() - 1));
    return IntStream.range(0, line.width())
        .anyMatch(
            i -> !ColumnSurvey.meansNoValue(line.text(i)) && isText(line, i) && !isText(next, i));
  }

  private static boolean isAllText(Line line) {
    return IntStream.range(0, line.width()).allMatch(i -> isText(line, i));
  }

  private static boolean isText(Line line, int index) {
    return ColumnSurvey.shapeOf(line.text(index)) == ColumnSurvey.Shape.TEXT;
  }
}
