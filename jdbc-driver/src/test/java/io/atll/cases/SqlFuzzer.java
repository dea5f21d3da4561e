package io.atll.cases;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.atll.testing.TestDatabase;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.regex.Pattern;

/**
 * Fuzz target: any text gives a result or a clean error. The input is statements, each ended by a
 * semicolon and a line feed, which run in turn on an empty database that can touch no file.
 */
public final class SqlFuzzer {
  static final String SEPARATOR = ";\n";

  private static final Pattern JAVA_NAME =
      Pattern.compile("\\b(java|org\\.apache|io\\.atll)\\.[a-z]+\\.|Exception\\b");

  private SqlFuzzer() {}

  public static void fuzzerTestOneInput(byte[] data) throws SQLException {
    String script = new String(data, UTF_8);
    try (TestDatabase db = TestDatabase.inMemory("file_access=false");
        Statement statement = db.connection().createStatement()) {
      statement.setQueryTimeout(1);
      statement.setMaxRows(1000);
      for (String sql : script.split(SEPARATOR, -1)) {
        try {
          if (statement.execute(sql)) {
            TestDatabase.text(statement.getResultSet());
          }
        } catch (SQLException e) {
          // A message may quote the input.
          boolean leaks =
              JAVA_NAME.matcher(e.getMessage()).find() && !JAVA_NAME.matcher(script).find();
          if (leaks || e.getSQLState().startsWith("XX") || e.getSQLState().startsWith("08")) {
            throw new AssertionError(e.getSQLState() + " " + e.getMessage() + "\n  from " + sql, e);
          }
        }
      }
    }
  }
}
