package io.atll.jdbc;

import io.atll.jdbc.error.Errors;
import io.atll.sql.error.SqlState;
import io.atll.sql.session.Command;
import io.atll.sql.session.Session;
import io.atll.sql.transaction.Isolation;
import java.sql.CallableStatement;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.sql.Statement;
import java.time.ZoneId;
import java.util.Properties;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * A session, as JDBC sees it.
 *
 * <p>It keeps no list of its statements: they ask it whether it is closed, and the session releases
 * what their results hold. The driver takes no lock of its own, so any thread can cancel or close.
 */
final class AtllConnection extends AbstractConnection {
  private final String url;
  private final Session session;
  private int lastSavepointId;

  private AtllConnection(String url, Session session) {
    this.url = url;
    this.session = session;
  }

  static AtllConnection open(String url, Properties properties) throws SQLException {
    DatabaseUrl parsed = DatabaseUrl.parse(url);
    try {
      return new AtllConnection(
          url, Session.open(parsed.location(), parsed.optionsWith(properties)));
    } catch (RuntimeException e) {
      throw Errors.translate(e);
    }
  }

  /** Asks something of the open session, and translates its failure. */
  <T> T ask(Function<Session, T> question) throws SQLException {
    checkOpen();
    try {
      return question.apply(session);
    } catch (RuntimeException e) {
      throw Errors.translate(e);
    }
  }

  private void tell(Consumer<Session> action) throws SQLException {
    checkOpen();
    try {
      action.accept(session);
    } catch (RuntimeException e) {
      throw Errors.translate(e);
    }
  }

  /** For the paths that run statements, which translate failures themselves. */
  Session session() {
    return session;
  }

  String url() {
    return url;
  }

  ZoneId zone() {
    return session.zone();
  }

  Command command(String sql) throws SQLException {
    Errors.required(sql, "SQL");
    return ask(open -> open.prepare(sql));
  }

  @Override
  public Statement createStatement(int type, int concurrency) throws SQLException {
    checkOpen();
    checkResultKind(type, concurrency);
    return new AtllStatement(this, type);
  }

  @Override
  PreparedStatement prepare(String sql, int resultSetType, KeyRequest keys) throws SQLException {
    return new AtllPreparedStatement(this, command(sql), resultSetType, keys);
  }

  @Override
  public CallableStatement prepareCall(String sql, int type, int concurrency) throws SQLException {
    checkResultKind(type, concurrency);
    return AtllCallableStatement.prepare(this, Errors.required(sql, "SQL"), type);
  }

  @Override
  public DatabaseMetaData getMetaData() throws SQLException {
    checkOpen();
    return new AtllDatabaseMetaData(this);
  }

  @Override
  public boolean getAutoCommit() throws SQLException {
    return ask(Session::autoCommit);
  }

  @Override
  public void setAutoCommit(boolean autoCommit) throws SQLException {
    tell(open -> open.setAutoCommit(autoCommit));
  }

  /** Allowed under auto-commit, where what it promises is already true. */
  @Override
  public void commit() throws SQLException {
    tell(Session::commit);
  }

  @Override
  public void rollback() throws SQLException {
    if (getAutoCommit()) {
      throw Errors.of(
          SqlState.INVALID_TRANSACTION_STATE, "Nothing can be rolled back: auto-commit is on");
    }
    tell(Session::rollback);
  }

  @Override
  public Savepoint setSavepoint() throws SQLException {
    return set(new AtllSavepoint(this, ++lastSavepointId, null));
  }

  @Override
  public Savepoint setSavepoint(String name) throws SQLException {
    return set(new AtllSavepoint(this, 0, Errors.required(name, "name")));
  }

  @Override
  public void rollback(Savepoint savepoint) throws SQLException {
    String name = nameOf(savepoint);
    tell(open -> open.rollbackTo(name));
  }

  @Override
  public void releaseSavepoint(Savepoint savepoint) throws SQLException {
    String name = nameOf(savepoint);
    tell(open -> open.release(name));
  }

  private Savepoint set(AtllSavepoint savepoint) throws SQLException {
    tell(open -> open.savepoint(savepoint.sessionName()));
    return savepoint;
  }

  private String nameOf(Savepoint savepoint) throws SQLException {
    if (savepoint instanceof AtllSavepoint ours && ours.owner() == this) {
      return ours.sessionName();
    }
    throw Errors.of(SqlState.UNKNOWN_SAVEPOINT, "The savepoint is not from this connection");
  }

  @Override
  public int getTransactionIsolation() throws SQLException {
    return switch (ask(Session::isolation)) {
      case READ_COMMITTED -> TRANSACTION_READ_COMMITTED;
      case REPEATABLE_READ -> TRANSACTION_REPEATABLE_READ;
      case SERIALIZABLE -> TRANSACTION_SERIALIZABLE;
    };
  }

  @Override
  public void setTransactionIsolation(int level) throws SQLException {
    Isolation isolation =
        switch (level) {
          case TRANSACTION_READ_UNCOMMITTED, TRANSACTION_READ_COMMITTED -> Isolation.READ_COMMITTED;
          case TRANSACTION_REPEATABLE_READ -> Isolation.REPEATABLE_READ;
          case TRANSACTION_SERIALIZABLE -> Isolation.SERIALIZABLE;
          default -> throw Errors.invalidArgument(level + " is not an isolation level");
        };
    tell(open -> open.setIsolation(isolation));
  }

  @Override
  public boolean isReadOnly() throws SQLException {
    return ask(Session::readOnly);
  }

  @Override
  public void setReadOnly(boolean readOnly) throws SQLException {
    tell(open -> open.setReadOnly(readOnly));
  }

  @Override
  public String getSchema() throws SQLException {
    return ask(Session::schema);
  }

  @Override
  public void setSchema(String schema) throws SQLException {
    Errors.required(schema, "schema");
    tell(open -> open.setSchema(schema));
  }

  @Override
  public boolean isValid(int timeout) throws SQLException {
    Errors.requireNotNegative(timeout, "timeout");
    return !isClosed();
  }

  @Override
  public boolean isClosed() {
    return session.isClosed();
  }

  /** Stops the running statement, if there is one, and rolls back what is not committed. */
  @Override
  public void close() throws SQLException {
    try {
      session.close();
    } catch (RuntimeException e) {
      throw Errors.translate(e);
    }
  }

  /** The same as {@link #close}, which waits only for a cancelled statement to stop. */
  @Override
  public void abort(Executor executor) throws SQLException {
    Errors.required(executor, "executor");
    close();
  }

  @Override
  void checkOpen() throws SQLException {
    if (isClosed()) {
      throw Errors.of(SqlState.CONNECTION_CLOSED, "The connection is closed");
    }
  }

  @Override
  public String toString() {
    return Product.NAME + " connection to " + url;
  }
}
