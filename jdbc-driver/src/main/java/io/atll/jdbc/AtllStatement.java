package io.atll.jdbc;

import static java.util.Objects.requireNonNull;

import io.atll.jdbc.error.Errors;
import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.session.BatchResult;
import io.atll.sql.session.Command;
import io.atll.sql.session.Request;
import io.atll.sql.session.Request.Expect;
import io.atll.sql.session.Result;
import io.atll.sql.session.Rows;
import io.atll.sql.session.Session;
import java.sql.BatchUpdateException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs SQL and holds its one result: rows or an update count, and generated keys.
 *
 * <p>One thread uses it at a time, but any may call {@link #cancel} and {@link #close}. Those two
 * reach the running execution through its request, which needs no lock.
 */
class AtllStatement extends AbstractStatement {
  static final @Nullable Object[] NO_PARAMETERS = {};

  final AtllConnection connection;
  private volatile @Nullable Request request;
  private volatile boolean closed;
  private @Nullable AbstractResultSet resultSet;
  private long updateCount = -1;
  private @Nullable Rows generatedKeys;
  private @Nullable ScrollableResultSet keyRows;
  private @Nullable List<String> batch;

  AtllStatement(AtllConnection connection, int resultSetType) {
    super(resultSetType);
    this.connection = connection;
  }

  @Override
  public ResultSet executeQuery(String sql) throws SQLException {
    run(command(sql), NO_PARAMETERS, Expect.ROWS, KeyRequest.NONE);
    return rows();
  }

  @Override
  final boolean execute(String sql, KeyRequest keys) throws SQLException {
    return run(command(sql), NO_PARAMETERS, Expect.ANY, keys);
  }

  @Override
  final long update(String sql, KeyRequest keys) throws SQLException {
    run(command(sql), NO_PARAMETERS, Expect.COUNT, keys);
    return updateCount;
  }

  /** Readies SQL that was passed to an execute method. */
  Command command(String sql) throws SQLException {
    return connection.command(sql);
  }

  /** Runs a command in place of the last one, and says whether it gave rows. */
  final boolean run(Command command, @Nullable Object[] parameters, Expect expect, KeyRequest keys)
      throws SQLException {
    Request running = begin(expect, keys);
    Result result;
    try {
      result = connection.session().execute(command, parameters, running);
    } catch (RuntimeException e) {
      throw failure(e);
    }
    generatedKeys = result.generatedKeys();
    Rows rows = result.rows();
    if (rows == null) {
      updateCount = result.updateCount();
      return false;
    }
    resultSet = new StreamingResultSet(this, rows, running);
    if (closed) {
      resultSet.release(); // Another thread closed this statement too early to see the result.
    }
    if (getResultSetType() == ResultSet.TYPE_SCROLL_INSENSITIVE) {
      resultSet = ScrollableResultSet.copyOf(resultSet);
    }
    return true;
  }

  /** The rows of a run that expected them. */
  final ResultSet rows() throws SQLException {
    ResultSet rows = getResultSet();
    if (rows == null) {
      throw Errors.wrongState("The statement gave no rows");
    }
    return rows;
  }

  final long[] runBatch(Command command, List<@Nullable Object[]> rows, KeyRequest keys)
      throws SQLException {
    Request running = begin(Expect.COUNT, keys);
    BatchResult result;
    try {
      result = connection.session().executeBatch(command, rows, running);
    } catch (RuntimeException e) {
      throw batchFailure(e, new long[0]);
    }
    generatedKeys = result.generatedKeys();
    if (result.failure() != null) {
      throw batchFailure(result.failure(), result.updateCounts());
    }
    return result.updateCounts();
  }

  @Override
  public void addBatch(String sql) throws SQLException {
    checkOpen();
    if (batch == null) {
      batch = new ArrayList<>();
    }
    batch.add(Errors.required(sql, "SQL"));
  }

  @Override
  public void clearBatch() throws SQLException {
    checkOpen();
    batch = null;
  }

  @Override
  public long[] executeLargeBatch() throws SQLException {
    List<String> statements = batch == null ? List.of() : batch;
    batch = null;
    Request running = begin(Expect.COUNT, KeyRequest.NONE);
    Session session = connection.session();
    long[] counts = new long[statements.size()];
    for (int i = 0; i < counts.length; i++) {
      try {
        counts[i] =
            session
                .execute(session.prepare(statements.get(i)), NO_PARAMETERS, running)
                .updateCount();
      } catch (RuntimeException e) {
        throw batchFailure(e, Arrays.copyOf(counts, i));
      }
    }
    return counts;
  }

  private Request begin(Expect expect, KeyRequest keys) throws SQLException {
    discardResult();
    generatedKeys = null;
    keyRows = null;
    Request next = new Request(expect, maxRows(), queryTimeout(), keys.columns());
    request = next;
    // After publishing the request: a closing thread then sees it, or this one sees the close.
    checkOpen();
    return next;
  }

  /** The JDBC form of a failure in the last execution or in reading its rows. */
  final SQLException failure(RuntimeException cause) {
    Request last = request;
    boolean cancelled = cause instanceof SqlError error && error.state() == SqlState.CANCELLED;
    return cancelled && last != null && last.isTimedOut()
        ? Errors.timedOut(queryTimeout(), cause)
        : Errors.translate(cause);
  }

  private SQLException batchFailure(RuntimeException cause, long[] counts) {
    SQLException reason = failure(cause);
    SQLException failure =
        new BatchUpdateException(
            "Batch entry " + (counts.length + 1) + " failed: " + reason.getMessage(),
            reason.getSQLState(),
            0,
            counts,
            reason);
    failure.setNextException(reason);
    return failure;
  }

  @Override
  public @Nullable ResultSet getResultSet() throws SQLException {
    checkOpen();
    return resultSet;
  }

  @Override
  public long getLargeUpdateCount() throws SQLException {
    checkOpen();
    return updateCount;
  }

  @Override
  public ResultSet getGeneratedKeys() throws SQLException {
    checkOpen();
    Rows keys = generatedKeys;
    generatedKeys = null;
    if (keys != null) {
      keyRows =
          ScrollableResultSet.copyOf(new StreamingResultSet(this, keys, requireNonNull(request)));
    }
    return keyRows == null
        ? new ScrollableResultSet(connection, this, List.of(), List.of())
        : keyRows.fromStart();
  }

  /** There is never another result. */
  @Override
  public boolean getMoreResults(int current) throws SQLException {
    checkOpen();
    if (current == KEEP_CURRENT_RESULT) {
      throw Errors.unsupported("several open results of one statement");
    } else if (current != CLOSE_CURRENT_RESULT && current != CLOSE_ALL_RESULTS) {
      throw Errors.invalidArgument(current + " does not say what to do with the current result");
    }
    discardResult();
    return false;
  }

  /** Takes the rows away, leaving the statement with no result. They stay open. */
  final ResultSet detachRows() throws SQLException {
    ResultSet rows = rows();
    resultSet = null;
    return rows;
  }

  private void discardResult() throws SQLException {
    AbstractResultSet previous = resultSet;
    resultSet = null;
    updateCount = -1;
    if (previous != null) {
      previous.release();
    }
  }

  /** Hears that the caller has closed a result set. */
  final void completed(ResultSet rows) throws SQLException {
    if (rows == resultSet && !isClosed() && isCloseOnCompletion()) {
      close();
    }
  }

  @Override
  public Connection getConnection() throws SQLException {
    checkOpen();
    return connection;
  }

  @Override
  public void cancel() throws SQLException {
    checkOpen();
    cancelRequest();
  }

  @Override
  public void close() throws SQLException {
    closed = true;
    cancelRequest();
    discardResult();
  }

  private void cancelRequest() {
    Request running = request;
    if (running != null) {
      running.cancel();
    }
  }

  @Override
  public final boolean isClosed() {
    return closed || connection.isClosed();
  }

  @Override
  final void checkOpen() throws SQLException {
    connection.checkOpen();
    if (closed) {
      throw Errors.wrongState("The statement is closed");
    }
  }
}
