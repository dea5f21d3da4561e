package io.atll.jdbc;

import io.atll.jdbc.error.Errors;
import java.io.InputStream;
import java.io.Reader;
import java.math.BigDecimal;
import java.net.URL;
import java.sql.Array;
import java.sql.Blob;
import java.sql.CallableStatement;
import java.sql.Clob;
import java.sql.Date;
import java.sql.NClob;
import java.sql.Ref;
import java.sql.RowId;
import java.sql.SQLException;
import java.sql.SQLXML;
import java.sql.Time;
import java.sql.Timestamp;
import java.util.Calendar;
import java.util.Map;

/** Refuses every method of a call that takes a parameter by name. */
interface PositionalCall extends CallableStatement {
  @Override
  default String getString(String name) throws SQLException {
    throw refusal();
  }

  @Override
  default String getNString(String name) throws SQLException {
    throw refusal();
  }

  @Override
  default boolean getBoolean(String name) throws SQLException {
    throw refusal();
  }

  @Override
  default byte getByte(String name) throws SQLException {
    throw refusal();
  }

  @Override
  default short getShort(String name) throws SQLException {
    throw refusal();
  }

  @Override
  default int getInt(String name) throws SQLException {
    throw refusal();
  }

  @Override
  default long getLong(String name) throws SQLException {
    throw refusal();
  }

  @Override
  default float getFloat(String name) throws SQLException {
    throw refusal();
  }

  @Override
  default double getDouble(String name) throws SQLException {
    throw refusal();
  }

  @Override
  default BigDecimal getBigDecimal(String name) throws SQLException {
    throw refusal();
  }

  @Override
  default byte[] getBytes(String name) throws SQLException {
    throw refusal();
  }

  @Override
  default Date getDate(String name) throws SQLException {
    throw refusal();
  }

  @Override
  default Time getTime(String name) throws SQLException {
    throw refusal();
  }

  @Override
  default Timestamp getTimestamp(String name) throws SQLException {
    throw refusal();
  }

  @Override
  default Object getObject(String name) throws SQLException {
    throw refusal();
  }

  @Override
  default Reader getCharacterStream(String name) throws SQLException {
    throw refusal();
  }

  @Override
  default Reader getNCharacterStream(String name) throws SQLException {
    throw refusal();
  }

  @Override
  default Blob getBlob(String name) throws SQLException {
    throw refusal();
  }

  @Override
  default Clob getClob(String name) throws SQLException {
    throw refusal();
  }

  @Override
  default NClob getNClob(String name) throws SQLException {
    throw refusal();
  }

  @Override
  default Ref getRef(String name) throws SQLException {
    throw refusal();
  }

  @Override
  default Array getArray(String name) throws SQLException {
    throw refusal();
  }

  @Override
  default RowId getRowId(String name) throws SQLException {
    throw refusal();
  }

  @Override
  default SQLXML getSQLXML(String name) throws SQLException {
    throw refusal();
  }

  @Override
  default URL getURL(String name) throws SQLException {
    throw refusal();
  }

  @Override
  default Date getDate(String name, Calendar zone) throws SQLException {
    throw refusal();
  }

  @Override
  default Time getTime(String name, Calendar zone) throws SQLException {
    throw refusal();
  }

  @Override
  default Timestamp getTimestamp(String name, Calendar zone) throws SQLException {
    throw refusal();
  }

  @Override
  default Object getObject(String name, Map<String, Class<?>> types) throws SQLException {
    throw refusal();
  }

  @Override
  default <T> T getObject(String name, Class<T> type) throws SQLException {
    throw refusal();
  }

  @Override
  default void registerOutParameter(String name, int sqlType) throws SQLException {
    throw refusal();
  }

  @Override
  default void registerOutParameter(String name, int sqlType, int scale) throws SQLException {
    throw refusal();
  }

  @Override
  default void registerOutParameter(String name, int sqlType, String typeName) throws SQLException {
    throw refusal();
  }

  @Override
  default void setString(String name, String value) throws SQLException {
    throw refusal();
  }

  @Override
  default void setNString(String name, String value) throws SQLException {
    throw refusal();
  }

  @Override
  default void setBoolean(String name, boolean value) throws SQLException {
    throw refusal();
  }

  @Override
  default void setByte(String name, byte value) throws SQLException {
    throw refusal();
  }

  @Override
  default void setShort(String name, short value) throws SQLException {
    throw refusal();
  }

  @Override
  default void setInt(String name, int value) throws SQLException {
    throw refusal();
  }

  @Override
  default void setLong(String name, long value) throws SQLException {
    throw refusal();
  }

  @Override
  default void setFloat(String name, float value) throws SQLException {
    throw refusal();
  }

  @Override
  default void setDouble(String name, double value) throws SQLException {
    throw refusal();
  }

  @Override
  default void setBigDecimal(String name, BigDecimal value) throws SQLException {
    throw refusal();
  }

  @Override
  default void setBytes(String name, byte[] value) throws SQLException {
    throw refusal();
  }

  @Override
  default void setDate(String name, Date value) throws SQLException {
    throw refusal();
  }

  @Override
  default void setTime(String name, Time value) throws SQLException {
    throw refusal();
  }

  @Override
  default void setTimestamp(String name, Timestamp value) throws SQLException {
    throw refusal();
  }

  @Override
  default void setObject(String name, Object value) throws SQLException {
    throw refusal();
  }

  @Override
  default void setCharacterStream(String name, Reader value) throws SQLException {
    throw refusal();
  }

  @Override
  default void setNCharacterStream(String name, Reader value) throws SQLException {
    throw refusal();
  }

  @Override
  default void setBlob(String name, Blob value) throws SQLException {
    throw refusal();
  }

  @Override
  default void setClob(String name, Clob value) throws SQLException {
    throw refusal();
  }

  @Override
  default void setNClob(String name, NClob value) throws SQLException {
    throw refusal();
  }

  @Override
  default void setRowId(String name, RowId value) throws SQLException {
    throw refusal();
  }

  @Override
  default void setSQLXML(String name, SQLXML value) throws SQLException {
    throw refusal();
  }

  @Override
  default void setURL(String name, URL value) throws SQLException {
    throw refusal();
  }

  @Override
  default void setNull(String name, int sqlType) throws SQLException {
    throw refusal();
  }

  @Override
  default void setNull(String name, int sqlType, String typeName) throws SQLException {
    throw refusal();
  }

  @Override
  default void setObject(String name, Object value, int sqlType) throws SQLException {
    throw refusal();
  }

  @Override
  default void setObject(String name, Object value, int sqlType, int scale) throws SQLException {
    throw refusal();
  }

  @Override
  default void setDate(String name, Date value, Calendar zone) throws SQLException {
    throw refusal();
  }

  @Override
  default void setTime(String name, Time value, Calendar zone) throws SQLException {
    throw refusal();
  }

  @Override
  default void setTimestamp(String name, Timestamp value, Calendar zone) throws SQLException {
    throw refusal();
  }

  @Override
  default void setAsciiStream(String name, InputStream value) throws SQLException {
    throw refusal();
  }

  @Override
  default void setAsciiStream(String name, InputStream value, int length) throws SQLException {
    throw refusal();
  }

  @Override
  default void setAsciiStream(String name, InputStream value, long length) throws SQLException {
    throw refusal();
  }

  @Override
  default void setBinaryStream(String name, InputStream value) throws SQLException {
    throw refusal();
  }

  @Override
  default void setBinaryStream(String name, InputStream value, int length) throws SQLException {
    throw refusal();
  }

  @Override
  default void setBinaryStream(String name, InputStream value, long length) throws SQLException {
    throw refusal();
  }

  @Override
  default void setCharacterStream(String name, Reader value, int length) throws SQLException {
    throw refusal();
  }

  @Override
  default void setCharacterStream(String name, Reader value, long length) throws SQLException {
    throw refusal();
  }

  @Override
  default void setNCharacterStream(String name, Reader value, long length) throws SQLException {
    throw refusal();
  }

  @Override
  default void setBlob(String name, InputStream value) throws SQLException {
    throw refusal();
  }

  @Override
  default void setBlob(String name, InputStream value, long length) throws SQLException {
    throw refusal();
  }

  @Override
  default void setClob(String name, Reader value) throws SQLException {
    throw refusal();
  }

  @Override
  default void setClob(String name, Reader value, long length) throws SQLException {
    throw refusal();
  }

  @Override
  default void setNClob(String name, Reader value) throws SQLException {
    throw refusal();
  }

  @Override
  default void setNClob(String name, Reader value, long length) throws SQLException {
    throw refusal();
  }

  private static SQLException refusal() {
    return Errors.unsupported("named parameters");
  }
}
