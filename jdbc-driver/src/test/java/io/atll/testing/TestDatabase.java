package io.atll.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.atll.jdbc.AtllDriver;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * A connection with shorthand for tests. No method declares a checked exception.
 *
 * <pre>{@code
 * @RegisterExtension final TestDatabase db = TestDatabase.inMemory();
 *
 * db.execute("create table t(a int, b text)", "insert into t values (1, null)");
 * assertThat(db.rows("select * from t where a = ?", 1)).containsExactly("1|NULL");
 * db.assertFails("22012", "select 1 / 0");
 * }</pre>
 *
 * <p>As an extension it closes after each test; otherwise close it yourself.
 */
public final class TestDatabase implements AutoCloseable, AfterEachCallback {
  private static final AtomicLong MEMORY_NAMES = new AtomicLong();

  private final String url;
  private final Connection connection;

  private TestDatabase(String url) {
    this.url = url;
    this.connection = unchecked(url, () -> new AtllDriver().connect(url, null));
  }

  /** A fresh database in memory, with options written as {@code name=value}. */
  public static TestDatabase inMemory(String... options) {
    return open(url(":memory:test" + MEMORY_NAMES.incrementAndGet(), options));
  }

  public static TestDatabase onDisk(Path directory, String... options) {
    return open(url(directory, options));
  }

  public static TestDatabase open(String url) {
    return new TestDatabase(url);
  }

  public static String url(Object location, String... options) {
    return "jdbc:atll:" + location + (options.length == 0 ? "" : "?" + String.join("&", options));
  }

  public String url() {
    return url;
  }

  public Connection connection() {
    return connection;
  }

  /** A second connection to the same database, which the caller closes. */
  public TestDatabase another() {
    return open(url);
  }

  /** Runs statements of any kind, in order. */
  public void execute(String... statements) {
    for (String sql : statements) {
      unchecked(sql, () -> run(sql));
    }
  }

  /** Runs a statement and returns its update count. */
  public long update(String sql, Object... parameters) {
    return unchecked(
        sql,
        () -> {
          try (PreparedStatement statement = prepare(sql, parameters)) {
            return statement.executeLargeUpdate();
          }
        });
  }

  /** The rows of a query, each as {@code getString} gives it with {@code |} between values. */
  public List<String> rows(String sql, Object... parameters) {
    return unchecked(sql, () -> run(sql, parameters));
  }

  /** The text of a query's only row. */
  public String value(String sql, Object... parameters) {
    List<String> rows = rows(sql, parameters);
    assertThat(rows).as(sql).hasSize(1);
    return rows.get(0);
  }

  /** The integer that is a query's only value. */
  public long number(String sql, Object... parameters) {
    return Long.parseLong(value(sql, parameters));
  }

  /** Runs a query, and returns the blocks that its scan of a table read. */
  public long blocksRead(String table, String sql) {
    String plan = String.join("\n", rows("explain analyze " + sql));
    Matcher blocks = Pattern.compile("(?i)scan " + table + ".* blocks=(\\d+)").matcher(plan);
    assertThat(blocks.find()).as(plan).isTrue();
    return Long.parseLong(blocks.group(1));
  }

  /** Asserts that running the SQL, or reading its rows, fails with a state that starts so. */
  public SQLException assertFails(String state, String sql, Object... parameters) {
    return assertState(state, sql, () -> run(sql, parameters));
  }

  /** Asserts that a call throws an SQLException whose state starts so. */
  public static SQLException assertState(String state, ThrowingCallable call) {
    return assertState(state, "the call", call);
  }

  private static SQLException assertState(String state, String subject, ThrowingCallable call) {
    try {
      call.call();
    } catch (Throwable thrown) {
      Throwable cause = thrown instanceof Failure ? thrown.getCause() : thrown;
      if (cause instanceof SQLException e && e.getSQLState().startsWith(state)) {
        return e;
      }
      throw new AssertionError(
          "Expected " + state + " from " + subject + ", not " + summary(cause), cause);
    }
    throw new AssertionError("Expected " + state + " from " + subject + ", but it succeeded");
  }

  /** Reads a result set to its end and closes it. With labels, only those columns are read. */
  public static List<String> text(ResultSet result, String... labels) throws SQLException {
    try (result) {
      int width = labels.length > 0 ? labels.length : result.getMetaData().getColumnCount();
      List<String> rows = new ArrayList<>();
      while (result.next()) {
        StringJoiner row = new StringJoiner("|");
        for (int i = 0; i < width; i++) {
          String value = labels.length > 0 ? result.getString(labels[i]) : result.getString(i + 1);
          row.add(value == null ? "NULL" : value);
        }
        rows.add(row.toString());
      }
      return rows;
    }
  }

  @Override
  public void afterEach(ExtensionContext context) {
    close();
  }

  @Override
  public void close() {
    unchecked(
        "close",
        () -> {
          connection.close();
          return null;
        });
  }

  private List<String> run(String sql, Object... parameters) throws SQLException {
    try (PreparedStatement statement = prepare(sql, parameters)) {
      return statement.execute() ? text(statement.getResultSet()) : List.of();
    }
  }

  private PreparedStatement prepare(String sql, Object... parameters) throws SQLException {
    PreparedStatement statement = connection.prepareStatement(sql);
    for (int i = 0; i < parameters.length; i++) {
      statement.setObject(i + 1, parameters[i]);
    }
    return statement;
  }

  private static String summary(Throwable thrown) {
    return thrown instanceof SQLException e
        ? e.getSQLState() + " " + e.getMessage()
        : thrown.toString();
  }

  private static <T> T unchecked(String subject, Call<T> call) {
    try {
      return call.call();
    } catch (SQLException e) {
      throw new Failure(subject, e);
    }
  }

  private interface Call<T> {
    T call() throws SQLException;
  }

  /** An SQLException that the test did not ask for. */
  public static final class Failure extends RuntimeException {
    private static final long serialVersionUID = 1;

    Failure(String subject, SQLException cause) {
      super(summary(cause) + "\n  in: " + subject, cause);
    }

    public String state() {
      return ((SQLException) getCause()).getSQLState();
    }
  }
}
