package io.atll.jdbc;

import io.atll.jdbc.error.Errors;
import io.atll.jdbc.value.JavaValues;
import io.atll.jdbc.value.JdbcTypes;
import io.atll.sql.error.SqlState;
import io.atll.sql.session.OutputColumn;
import io.atll.sql.type.Casts;
import io.atll.sql.type.DataType;
import java.math.BigDecimal;
import java.sql.Date;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Calendar;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The typed getters and the life cycle of a result set. A subclass moves among the rows. */
abstract class AbstractResultSet extends ResultSetOverloads {
  final AtllConnection connection;
  final @Nullable AtllStatement statement;
  final List<OutputColumn> columns;
  private final int maxFieldSize;
  private boolean closed;
  private boolean wasNull;
  private int fetchSize;
  private int fetchDirection = FETCH_FORWARD;

  AbstractResultSet(
      AtllConnection connection, @Nullable AtllStatement statement, List<OutputColumn> columns) {
    this.connection = connection;
    this.statement = statement;
    this.columns = columns;
    this.maxFieldSize = statement == null ? 0 : statement.maxFieldSize();
    this.fetchSize = statement == null ? 0 : statement.fetchSize();
  }

  /** The boxed value in the current row at a position from 0, which is known to be in range. */
  abstract @Nullable Object cell(int position) throws SQLException;

  /** As {@link #cell} for an integer, with no box; {@link Long#MIN_VALUE} if that must be asked. */
  long peekInteger(int position) throws SQLException {
    return Long.MIN_VALUE;
  }

  final @Nullable Object[] copyRow() throws SQLException {
    @Nullable Object[] row = new Object[columns.size()];
    for (int position = 0; position < row.length; position++) {
      row[position] = cell(position);
    }
    return row;
  }

  private int positionOf(int column) throws SQLException {
    checkOpen();
    if (column < 1 || column > columns.size()) {
      throw Errors.badIndex("column", column, columns.size());
    }
    return column - 1;
  }

  private @Nullable Object value(int column) throws SQLException {
    Object value = cell(positionOf(column));
    wasNull = value == null;
    return maxFieldSize == 0 ? value : cutToFieldSize(value);
  }

  private @Nullable Object cutToFieldSize(@Nullable Object value) {
    if (value instanceof String) {
      return Casts.cast(value, DataType.varchar(maxFieldSize), ZoneOffset.UTC);
    }
    return value instanceof byte[] bytes && bytes.length > maxFieldSize
        ? Arrays.copyOf(bytes, maxFieldSize)
        : value;
  }

  private long integer(int column, DataType type) throws SQLException {
    long plain = peekInteger(positionOf(column));
    if (plain > type.kind().minimum() && plain <= type.kind().maximum()) {
      wasNull = false;
      return plain;
    }
    Object value = value(column);
    return value == null ? 0 : (Long) JavaValues.convert(value, type);
  }

  @Override
  public boolean wasNull() throws SQLException {
    checkOpen();
    return wasNull;
  }

  @Override
  public boolean getBoolean(int column) throws SQLException {
    Object value = value(column);
    return value != null && (Boolean) JavaValues.convert(value, DataType.BOOLEAN);
  }

  @Override
  public byte getByte(int column) throws SQLException {
    return (byte) integer(column, DataType.TINYINT);
  }

  @Override
  public short getShort(int column) throws SQLException {
    return (short) integer(column, DataType.SMALLINT);
  }

  @Override
  public int getInt(int column) throws SQLException {
    return (int) integer(column, DataType.INTEGER);
  }

  @Override
  public long getLong(int column) throws SQLException {
    return integer(column, DataType.BIGINT);
  }

  @Override
  public float getFloat(int column) throws SQLException {
    Object value = value(column);
    return value == null ? 0 : JavaValues.toFloat(value);
  }

  @Override
  public double getDouble(int column) throws SQLException {
    Object value = value(column);
    return value == null ? 0 : (Double) JavaValues.convert(value, DataType.DOUBLE);
  }

  @Override
  public @Nullable BigDecimal getBigDecimal(int column) throws SQLException {
    Object value = value(column);
    return value == null ? null : JavaValues.toDecimal(value);
  }

  @Override
  public @Nullable String getString(int column) throws SQLException {
    Object value = value(column);
    return value == null ? null : JavaValues.toText(value);
  }

  @Override
  public byte @Nullable [] getBytes(int column) throws SQLException {
    Object value = value(column);
    return value == null ? null : JavaValues.toBytes(value);
  }

  @Override
  public @Nullable Date getDate(int column, @Nullable Calendar zone) throws SQLException {
    Object value = value(column);
    return value == null ? null : JavaValues.toDate(value, zone);
  }

  @Override
  public @Nullable Time getTime(int column, @Nullable Calendar zone) throws SQLException {
    Object value = value(column);
    return value == null ? null : JavaValues.toTime(value, zone);
  }

  @Override
  public @Nullable Timestamp getTimestamp(int column, @Nullable Calendar zone) throws SQLException {
    Object value = value(column);
    return value == null ? null : JavaValues.toTimestamp(value, zone);
  }

  @Override
  public @Nullable Object getObject(int column) throws SQLException {
    Object value = value(column);
    return value == null
        ? null
        : JavaValues.to(JdbcTypes.javaClass(columns.get(column - 1).type()), value, ZoneOffset.UTC);
  }

  @Override
  public <T> @Nullable T getObject(int column, Class<T> type) throws SQLException {
    if (Errors.required(type, "type") == Object.class) {
      return type.cast(getObject(column));
    }
    Object value = value(column);
    return value == null ? null : JavaValues.to(type, value, connection.zone());
  }

  /** The first column with that label or, failing that, from a stored column of that name. */
  @Override
  public int findColumn(String label) throws SQLException {
    checkOpen();
    for (int position = 0; position < columns.size(); position++) {
      if (columns.get(position).label().equalsIgnoreCase(label)) {
        return position + 1;
      }
    }
    for (int position = 0; position < columns.size(); position++) {
      if (columns.get(position).name().equalsIgnoreCase(label)) {
        return position + 1;
      }
    }
    throw Errors.of(
        SqlState.UNKNOWN_COLUMN,
        "The result has no column "
            + label
            + "; it has "
            + columns.stream().map(OutputColumn::label).toList());
  }

  @Override
  public ResultSetMetaData getMetaData() throws SQLException {
    checkOpen();
    return new AtllResultSetMetaData(columns);
  }

  @Override
  public @Nullable Statement getStatement() throws SQLException {
    checkOpen();
    return statement;
  }

  @Override
  public int getFetchSize() throws SQLException {
    checkOpen();
    return fetchSize;
  }

  @Override
  public void setFetchSize(int rows) throws SQLException {
    checkOpen();
    Errors.requireNotNegative(rows, "fetch size");
    fetchSize = rows;
  }

  @Override
  public int getFetchDirection() throws SQLException {
    checkOpen();
    return fetchDirection;
  }

  @Override
  public void setFetchDirection(int direction) throws SQLException {
    AbstractStatement.checkFetchDirection(direction);
    if (getType() == TYPE_FORWARD_ONLY && direction != FETCH_FORWARD) {
      throw forwardOnly();
    }
    fetchDirection = direction;
  }

  @Override
  public void close() throws SQLException {
    release();
    if (statement != null) {
      statement.completed(this);
    }
  }

  /** Closes this result set without telling its statement. */
  void release() throws SQLException {
    closed = true;
  }

  @Override
  public final boolean isClosed() {
    return closed || (statement == null ? connection.isClosed() : statement.isClosed());
  }

  @Override
  final void checkOpen() throws SQLException {
    if (isClosed()) {
      connection.checkOpen();
      throw Errors.of(SqlState.INVALID_CURSOR_STATE, "The result set is closed");
    }
  }

  static SQLException notOnRow() {
    return Errors.of(
        SqlState.INVALID_CURSOR_STATE,
        "The result set is not on a row: next() must have returned true");
  }

  static SQLException forwardOnly() {
    return Errors.of(
        SqlState.INVALID_CURSOR_STATE,
        "The result set only moves forward: ask for TYPE_SCROLL_INSENSITIVE to scroll");
  }
}
