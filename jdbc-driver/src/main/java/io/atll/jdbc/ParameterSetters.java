package io.atll.jdbc;

import io.atll.jdbc.error.Errors;
import io.atll.jdbc.value.BoxedValues;
import io.atll.jdbc.value.JdbcTypes;
import io.atll.jdbc.value.LegacyTimes;
import io.atll.jdbc.value.Streams;
import java.io.InputStream;
import java.io.Reader;
import java.math.BigDecimal;
import java.net.URL;
import java.sql.Array;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.Date;
import java.sql.NClob;
import java.sql.PreparedStatement;
import java.sql.Ref;
import java.sql.RowId;
import java.sql.SQLException;
import java.sql.SQLType;
import java.sql.SQLXML;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.Calendar;
import org.jspecify.annotations.Nullable;

/** Every parameter setter, in terms of binding one boxed value. */
abstract class ParameterSetters extends AtllStatement implements PreparedStatement {
  ParameterSetters(AtllConnection connection, int resultSetType) {
    super(connection, resultSetType);
  }

  abstract void bind(int index, @Nullable Object boxed) throws SQLException;

  /** Binds a timestamp, which is an instant or a clock reading according to where it goes. */
  abstract void bindTimestamp(int index, LocalDateTime reading, Instant instant)
      throws SQLException;

  @Override
  public void setNull(int index, int sqlType) throws SQLException {
    bind(index, null);
  }

  @Override
  public void setNull(int index, int sqlType, @Nullable String typeName) throws SQLException {
    bind(index, null);
  }

  @Override
  public void setBoolean(int index, boolean value) throws SQLException {
    bind(index, value);
  }

  @Override
  public void setByte(int index, byte value) throws SQLException {
    bind(index, (long) value);
  }

  @Override
  public void setShort(int index, short value) throws SQLException {
    bind(index, (long) value);
  }

  @Override
  public void setInt(int index, int value) throws SQLException {
    bind(index, (long) value);
  }

  @Override
  public void setLong(int index, long value) throws SQLException {
    bind(index, value);
  }

  @Override
  public void setDouble(int index, double value) throws SQLException {
    bind(index, value);
  }

  @Override
  public void setString(int index, @Nullable String value) throws SQLException {
    bind(index, value);
  }

  @Override
  public void setNString(int index, @Nullable String value) throws SQLException {
    setString(index, value);
  }

  @Override
  public void setFloat(int index, float value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setBigDecimal(int index, @Nullable BigDecimal value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setBytes(int index, byte @Nullable [] value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setDate(int index, @Nullable Date value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setTime(int index, @Nullable Time value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setTimestamp(int index, @Nullable Timestamp value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setURL(int index, @Nullable URL value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setBlob(int index, @Nullable Blob value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setClob(int index, @Nullable Clob value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setNClob(int index, @Nullable NClob value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setDate(int index, @Nullable Date value, @Nullable Calendar zone)
      throws SQLException {
    bind(
        index,
        value == null ? null : BoxedValues.of(LegacyTimes.toLocal(value, zone).toLocalDate()));
  }

  @Override
  public void setTime(int index, @Nullable Time value, @Nullable Calendar zone)
      throws SQLException {
    bind(
        index,
        value == null ? null : BoxedValues.of(LegacyTimes.toLocal(value, zone).toLocalTime()));
  }

  @Override
  public void setTimestamp(int index, @Nullable Timestamp value, @Nullable Calendar zone)
      throws SQLException {
    if (value == null) {
      bind(index, null);
    } else {
      bindTimestamp(index, LegacyTimes.toLocal(value, zone), value.toInstant());
    }
  }

  @Override
  public void setObject(int index, @Nullable Object value) throws SQLException {
    Timestamp timestamp = LegacyTimes.asTimestamp(value);
    if (timestamp != null) {
      setTimestamp(index, timestamp, value instanceof Calendar zone ? zone : null);
    } else {
      bind(index, BoxedValues.of(value));
    }
  }

  @Override
  public void setObject(int index, @Nullable Object value, int sqlType) throws SQLException {
    Timestamp timestamp = LegacyTimes.asTimestamp(value);
    if (timestamp != null && sqlType == Types.TIMESTAMP_WITH_TIMEZONE) {
      setObject(index, timestamp.toInstant());
    } else if (timestamp != null && sqlType == Types.TIMESTAMP) {
      setObject(index, value);
    } else {
      bind(index, BoxedValues.of(value, sqlType, connection.zone()));
    }
  }

  @Override
  public void setObject(int index, @Nullable Object value, int sqlType, int scale)
      throws SQLException {
    if (sqlType == Types.DECIMAL || sqlType == Types.NUMERIC) {
      bind(index, BoxedValues.decimal(value, scale));
    } else {
      setObject(index, value, sqlType);
    }
  }

  @Override
  public void setObject(int index, @Nullable Object value, SQLType sqlType) throws SQLException {
    setObject(index, value, JdbcTypes.code(sqlType));
  }

  @Override
  public void setObject(int index, @Nullable Object value, SQLType sqlType, int scale)
      throws SQLException {
    setObject(index, value, JdbcTypes.code(sqlType), scale);
  }

  @Override
  public void setBinaryStream(int index, @Nullable InputStream value, long length)
      throws SQLException {
    bind(index, value == null ? null : Streams.bytes(value, length));
  }

  @Override
  public void setCharacterStream(int index, @Nullable Reader value, long length)
      throws SQLException {
    setString(index, value == null ? null : Streams.text(value, length));
  }

  @Override
  public void setAsciiStream(int index, @Nullable InputStream value, long length)
      throws SQLException {
    setCharacterStream(index, value == null ? null : Streams.ascii(value), length);
  }

  @Override
  public void setBinaryStream(int index, @Nullable InputStream value) throws SQLException {
    setBinaryStream(index, value, Streams.ALL);
  }

  @Override
  public void setBinaryStream(int index, @Nullable InputStream value, int length)
      throws SQLException {
    setBinaryStream(index, value, (long) length);
  }

  @Override
  public void setBlob(int index, @Nullable InputStream value) throws SQLException {
    setBinaryStream(index, value, Streams.ALL);
  }

  @Override
  public void setBlob(int index, @Nullable InputStream value, long length) throws SQLException {
    setBinaryStream(index, value, length);
  }

  @Override
  public void setCharacterStream(int index, @Nullable Reader value) throws SQLException {
    setCharacterStream(index, value, Streams.ALL);
  }

  @Override
  public void setCharacterStream(int index, @Nullable Reader value, int length)
      throws SQLException {
    setCharacterStream(index, value, (long) length);
  }

  @Override
  public void setNCharacterStream(int index, @Nullable Reader value) throws SQLException {
    setCharacterStream(index, value, Streams.ALL);
  }

  @Override
  public void setNCharacterStream(int index, @Nullable Reader value, long length)
      throws SQLException {
    setCharacterStream(index, value, length);
  }

  @Override
  public void setClob(int index, @Nullable Reader value) throws SQLException {
    setCharacterStream(index, value, Streams.ALL);
  }

  @Override
  public void setClob(int index, @Nullable Reader value, long length) throws SQLException {
    setCharacterStream(index, value, length);
  }

  @Override
  public void setNClob(int index, @Nullable Reader value) throws SQLException {
    setCharacterStream(index, value, Streams.ALL);
  }

  @Override
  public void setNClob(int index, @Nullable Reader value, long length) throws SQLException {
    setCharacterStream(index, value, length);
  }

  @Override
  public void setAsciiStream(int index, @Nullable InputStream value) throws SQLException {
    setAsciiStream(index, value, Streams.ALL);
  }

  @Override
  public void setAsciiStream(int index, @Nullable InputStream value, int length)
      throws SQLException {
    setAsciiStream(index, value, (long) length);
  }

  @Deprecated
  @Override
  public void setUnicodeStream(int index, InputStream value, int length) throws SQLException {
    throw Errors.unsupported("setUnicodeStream");
  }

  @Override
  public void setRef(int index, Ref value) throws SQLException {
    throw Errors.unsupported("the type REF");
  }

  @Override
  public void setArray(int index, Array value) throws SQLException {
    throw Errors.unsupported("the type ARRAY");
  }

  @Override
  public void setRowId(int index, RowId value) throws SQLException {
    throw Errors.unsupported("the type ROWID");
  }

  @Override
  public void setSQLXML(int index, SQLXML value) throws SQLException {
    throw Errors.unsupported("the type XML");
  }
}
