package io.atll.jdbc;

import io.atll.jdbc.error.Errors;
import io.atll.jdbc.value.BoxedValues;
import io.atll.sql.error.SqlState;
import io.atll.sql.session.Command;
import io.atll.sql.session.Description;
import io.atll.sql.session.OutputColumn;
import io.atll.sql.session.Request.Expect;
import io.atll.sql.session.Session;
import io.atll.sql.type.TypeKind;
import java.sql.ParameterMetaData;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A command and its parameters. The session finds the plan at each run, so it outlives DDL. */
class AtllPreparedStatement extends ParameterSetters {
  private static final Object UNSET = new Object();

  private final Command command;
  private final KeyRequest keys;
  private final @Nullable Object[] parameters;
  private List<@Nullable Object[]> parameterBatch = new ArrayList<>();
  private @Nullable Described described;

  private record Described(long catalogVersion, String schema, Description description) {}

  AtllPreparedStatement(
      AtllConnection connection, Command command, int resultSetType, KeyRequest keys) {
    super(connection, resultSetType);
    this.command = command;
    this.keys = keys;
    this.parameters = new Object[command.parameterCount()];
    Arrays.fill(parameters, UNSET);
  }

  /** The number by which callers know the command's first parameter. */
  int firstIndex() {
    return 1;
  }

  @Override
  final void bind(int index, @Nullable Object boxed) throws SQLException {
    parameters[position(index)] = boxed;
  }

  @Override
  final void bindTimestamp(int index, LocalDateTime reading, Instant instant) throws SQLException {
    int position = position(index);
    // Usually the session's zone turns the reading into the same instant, and it serves for both.
    boolean needsInstant =
        !reading.atZone(connection.zone()).toInstant().equals(instant)
            && describe().parameterTypes().get(position).kind() == TypeKind.TIMESTAMP_TZ;
    parameters[position] = needsInstant ? BoxedValues.of(instant) : reading;
  }

  private int position(int index) throws SQLException {
    checkOpen();
    int position = index - firstIndex();
    if (position < 0 || position >= parameters.length) {
      throw Errors.badIndex("parameter", index, firstIndex() - 1 + parameters.length);
    }
    return position;
  }

  @Override
  public void clearParameters() throws SQLException {
    checkOpen();
    Arrays.fill(parameters, UNSET);
  }

  private @Nullable Object[] boundParameters() throws SQLException {
    checkOpen();
    for (int i = 0; i < parameters.length; i++) {
      if (parameters[i] == UNSET) {
        throw Errors.of(
            SqlState.PARAMETER_NOT_SET, "Parameter " + (firstIndex() + i) + " is not set");
      }
    }
    return parameters;
  }

  @Override
  public boolean execute() throws SQLException {
    return run(command, boundParameters(), Expect.ANY, keys);
  }

  @Override
  public ResultSet executeQuery() throws SQLException {
    run(command, boundParameters(), Expect.ROWS, keys);
    return rows();
  }

  @Override
  public int executeUpdate() throws SQLException {
    return clamp(executeLargeUpdate());
  }

  @Override
  public long executeLargeUpdate() throws SQLException {
    run(command, boundParameters(), Expect.COUNT, keys);
    return getLargeUpdateCount();
  }

  @Override
  public void addBatch() throws SQLException {
    parameterBatch.add(boundParameters().clone());
  }

  @Override
  public void clearBatch() throws SQLException {
    checkOpen();
    parameterBatch.clear();
  }

  @Override
  public long[] executeLargeBatch() throws SQLException {
    List<@Nullable Object[]> rows = parameterBatch;
    parameterBatch = new ArrayList<>();
    return runBatch(command, rows, keys);
  }

  @Override
  public @Nullable ResultSetMetaData getMetaData() throws SQLException {
    List<OutputColumn> columns = describe().columns();
    return columns.isEmpty() ? null : new AtllResultSetMetaData(columns);
  }

  @Override
  public ParameterMetaData getParameterMetaData() throws SQLException {
    return new AtllParameterMetaData(describe().parameterTypes(), false);
  }

  /** Kept while names mean the same, since some clients ask for it at every bind. */
  final Description describe() throws SQLException {
    checkOpen();
    long catalogVersion = connection.ask(Session::catalog).version();
    String schema = connection.getSchema();
    if (described == null
        || described.catalogVersion() != catalogVersion
        || !described.schema().equals(schema)) {
      described =
          new Described(
              catalogVersion, schema, connection.ask(session -> session.describe(command)));
    }
    return described.description();
  }

  @Override
  final Command command(String sql) throws SQLException {
    throw takesNoSql();
  }

  @Override
  public void addBatch(String sql) throws SQLException {
    throw takesNoSql();
  }

  private static SQLException takesNoSql() {
    return Errors.wrongState(
        "A prepared statement runs only its own SQL: call the method that takes none");
  }
}
