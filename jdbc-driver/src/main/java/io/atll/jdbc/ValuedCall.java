package io.atll.jdbc;

import io.atll.jdbc.value.JdbcTypes;
import java.io.Reader;
import java.math.BigDecimal;
import java.net.URL;
import java.sql.Array;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.Date;
import java.sql.NClob;
import java.sql.Ref;
import java.sql.ResultSet;
import java.sql.RowId;
import java.sql.SQLException;
import java.sql.SQLType;
import java.sql.SQLXML;
import java.sql.Time;
import java.sql.Timestamp;
import java.util.Calendar;
import java.util.Map;

/** The getters of a call's OUT parameter, each in terms of a result set that holds its value. */
interface ValuedCall extends PositionalCall {
  /** A result set on a row whose first column is the value of OUT parameter {@code index}. */
  ResultSet output(int index) throws SQLException;

  @Override
  default String getString(int index) throws SQLException {
    return output(index).getString(1);
  }

  @Override
  default String getNString(int index) throws SQLException {
    return output(index).getNString(1);
  }

  @Override
  default boolean getBoolean(int index) throws SQLException {
    return output(index).getBoolean(1);
  }

  @Override
  default byte getByte(int index) throws SQLException {
    return output(index).getByte(1);
  }

  @Override
  default short getShort(int index) throws SQLException {
    return output(index).getShort(1);
  }

  @Override
  default int getInt(int index) throws SQLException {
    return output(index).getInt(1);
  }

  @Override
  default long getLong(int index) throws SQLException {
    return output(index).getLong(1);
  }

  @Override
  default float getFloat(int index) throws SQLException {
    return output(index).getFloat(1);
  }

  @Override
  default double getDouble(int index) throws SQLException {
    return output(index).getDouble(1);
  }

  @Override
  default BigDecimal getBigDecimal(int index) throws SQLException {
    return output(index).getBigDecimal(1);
  }

  @Override
  default byte[] getBytes(int index) throws SQLException {
    return output(index).getBytes(1);
  }

  @Override
  default Date getDate(int index) throws SQLException {
    return output(index).getDate(1);
  }

  @Override
  default Time getTime(int index) throws SQLException {
    return output(index).getTime(1);
  }

  @Override
  default Timestamp getTimestamp(int index) throws SQLException {
    return output(index).getTimestamp(1);
  }

  @Override
  default Object getObject(int index) throws SQLException {
    return output(index).getObject(1);
  }

  @Override
  default Reader getCharacterStream(int index) throws SQLException {
    return output(index).getCharacterStream(1);
  }

  @Override
  default Reader getNCharacterStream(int index) throws SQLException {
    return output(index).getNCharacterStream(1);
  }

  @Override
  default Blob getBlob(int index) throws SQLException {
    return output(index).getBlob(1);
  }

  @Override
  default Clob getClob(int index) throws SQLException {
    return output(index).getClob(1);
  }

  @Override
  default NClob getNClob(int index) throws SQLException {
    return output(index).getNClob(1);
  }

  @Override
  default Ref getRef(int index) throws SQLException {
    return output(index).getRef(1);
  }

  @Override
  default Array getArray(int index) throws SQLException {
    return output(index).getArray(1);
  }

  @Override
  default RowId getRowId(int index) throws SQLException {
    return output(index).getRowId(1);
  }

  @Override
  default SQLXML getSQLXML(int index) throws SQLException {
    return output(index).getSQLXML(1);
  }

  @Override
  default URL getURL(int index) throws SQLException {
    return output(index).getURL(1);
  }

  @Override
  default Date getDate(int index, Calendar zone) throws SQLException {
    return output(index).getDate(1, zone);
  }

  @Override
  default Time getTime(int index, Calendar zone) throws SQLException {
    return output(index).getTime(1, zone);
  }

  @Override
  default Timestamp getTimestamp(int index, Calendar zone) throws SQLException {
    return output(index).getTimestamp(1, zone);
  }

  @Override
  default Object getObject(int index, Map<String, Class<?>> types) throws SQLException {
    return output(index).getObject(1, types);
  }

  @Override
  default <T> T getObject(int index, Class<T> type) throws SQLException {
    return output(index).getObject(1, type);
  }

  @Deprecated
  @Override
  default BigDecimal getBigDecimal(int index, int scale) throws SQLException {
    return output(index).getBigDecimal(1, scale);
  }

  @Override
  default boolean wasNull() throws SQLException {
    return output(1).wasNull();
  }

  @Override
  default void registerOutParameter(int index, int sqlType, int scale) throws SQLException {
    registerOutParameter(index, sqlType);
  }

  @Override
  default void registerOutParameter(int index, int sqlType, String typeName) throws SQLException {
    registerOutParameter(index, sqlType);
  }

  @Override
  default void registerOutParameter(int index, SQLType sqlType) throws SQLException {
    registerOutParameter(index, JdbcTypes.code(sqlType));
  }

  @Override
  default void registerOutParameter(int index, SQLType sqlType, int scale) throws SQLException {
    registerOutParameter(index, JdbcTypes.code(sqlType));
  }

  @Override
  default void registerOutParameter(int index, SQLType sqlType, String typeName)
      throws SQLException {
    registerOutParameter(index, JdbcTypes.code(sqlType));
  }
}
