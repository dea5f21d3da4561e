package io.atll.logic;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.atll.logic.LogicScript.Entry;
import io.atll.testing.TestDatabase;
import java.io.IOException;
import java.math.BigDecimal;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;

/**
 * The outcome of running one sqllogictest file on a fresh database.
 *
 * @param failures one line for each query or statement that went wrong
 */
record LogicRun(int queries, int right, List<String> failures) {
  /** Only so that a runaway query does not stop the rest. */
  private static final int QUERY_TIMEOUT_SECONDS = 600;

  static LogicRun of(String file, int maxQueries) throws IOException, SQLException {
    int queries = 0;
    int right = 0;
    List<String> failures = new ArrayList<>();
    try (LogicScript script = new LogicScript(file);
        TestDatabase db = TestDatabase.inMemory();
        Statement statement = db.connection().createStatement()) {
      statement.setQueryTimeout(QUERY_TIMEOUT_SECONDS);
      for (Entry entry = script.next();
          entry != null && queries < maxQueries;
          entry = script.next()) {
        String fault = fault(statement, entry);
        queries += entry.isQuery() ? 1 : 0;
        right += entry.isQuery() && fault.isEmpty() ? 1 : 0;
        if (!fault.isEmpty()) {
          failures.add(
              String.join("\t", file + ":" + entry.line(), fault, entry.sql().replace('\n', ' ')));
        }
      }
    }
    return new LogicRun(queries, right, failures);
  }

  private static String fault(Statement statement, Entry entry) {
    boolean mustFail = entry.header().get(1).equals("error");
    try {
      if (!entry.isQuery()) {
        statement.execute(entry.sql());
        return mustFail ? "no error" : "";
      }
      List<String> values = values(statement, entry);
      boolean hashed =
          entry.results().size() == 1 && entry.results().get(0).contains(" values hashing to ");
      List<String> actual = hashed ? List.of(hash(values)) : values;
      return actual.equals(entry.results()) ? "" : "wrong: " + actual + ", not " + entry.results();
    } catch (SQLException e) {
      return mustFail ? "" : e.getSQLState() + " " + e.getMessage();
    }
  }

  private static List<String> values(Statement statement, Entry query) throws SQLException {
    String types = query.header().get(1);
    String sort = query.header().size() > 2 ? query.header().get(2) : "nosort";
    List<String[]> rows = new ArrayList<>();
    try (ResultSet result = statement.executeQuery(query.sql())) {
      int width = result.getMetaData().getColumnCount();
      if (width != types.length()) {
        return List.of(width + " columns");
      }
      while (result.next()) {
        String[] row = new String[width];
        for (int i = 0; i < width; i++) {
          row[i] = format(result.getObject(i + 1), types.charAt(i));
        }
        rows.add(row);
      }
    }
    if (sort.equals("rowsort")) {
      rows.sort(Arrays::compare);
    }
    List<String> values = new ArrayList<>();
    rows.forEach(row -> Collections.addAll(values, row));
    if (sort.equals("valuesort")) {
      Collections.sort(values);
    }
    return values;
  }

  /** As the corpus's own driver prints: I truncates, R has three decimals, and T is printable. */
  private static String format(Object given, char type) {
    if (given == null) {
      return "NULL";
    }
    Object value = given instanceof Boolean truth ? (Object) (truth ? 1 : 0) : given;
    if (type == 'T') {
      String text = value instanceof BigDecimal number ? number.toPlainString() : value.toString();
      return text.isEmpty() ? "(empty)" : text.replaceAll("[^ -~]", "@");
    }
    // SQLite reads text that is no number as 0.
    Number number = value instanceof Number known ? known : 0;
    return type == 'I'
        ? Long.toString(number.longValue())
        : String.format(Locale.ROOT, "%.3f", new BigDecimal(number.doubleValue()));
  }

  private static String hash(List<String> values) {
    try {
      MessageDigest digest = MessageDigest.getInstance("MD5");
      values.forEach(value -> digest.update((value + "\n").getBytes(ISO_8859_1)));
      return values.size() + " values hashing to " + HexFormat.of().formatHex(digest.digest());
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
