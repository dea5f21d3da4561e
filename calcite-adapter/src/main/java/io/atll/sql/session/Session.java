package io.atll.sql.session;

import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One connection to a database. Every failure is a {@link SqlError}. Calls take turns. */
public interface Session extends AutoCloseable {
  /** Opens a directory, {@code :memory:} or {@code :memory:name}. */
  @SuppressWarnings("DoNotCallSuggester")
  static Session open(String location, Map<String, String> options) {
    throw new SqlError(SqlState.CANNOT_OPEN, "Cannot open " + location + " with " + options);
  }

  Command prepare(String sql);

  Description describe(Command command);

  Result execute(Command command, @Nullable Object[] parameters, Request request);

  BatchResult executeBatch(Command command, List<@Nullable Object[]> rows, Request request);

  boolean autoCommit();

  void setAutoCommit(boolean autoCommit);

  boolean readOnly();

  void setReadOnly(boolean readOnly);

  String schema();

  void setSchema(String schema);

  void commit();

  void rollback();

  void savepoint(String name);

  void rollbackTo(String savepoint);

  void release(String savepoint);

  boolean isClosed();

  @Override
  void close();
}
