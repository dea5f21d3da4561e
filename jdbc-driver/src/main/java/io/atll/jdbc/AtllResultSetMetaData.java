package io.atll.jdbc;

import io.atll.jdbc.error.Errors;
import io.atll.jdbc.value.JdbcTypes;
import io.atll.sql.session.OutputColumn;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.List;

/** Describes the columns of a result, and the stored columns that they come from. */
final class AtllResultSetMetaData implements ResultSetMetaData, SelfWrapper {
  private final List<OutputColumn> columns;

  AtllResultSetMetaData(List<OutputColumn> columns) {
    this.columns = columns;
  }

  private OutputColumn at(int column) throws SQLException {
    if (column < 1 || column > columns.size()) {
      throw Errors.badIndex("column", column, columns.size());
    }
    return columns.get(column - 1);
  }

  @Override
  public int getColumnCount() {
    return columns.size();
  }

  @Override
  public String getColumnLabel(int column) throws SQLException {
    return at(column).label();
  }

  @Override
  public String getColumnName(int column) throws SQLException {
    return at(column).name();
  }

  @Override
  public String getTableName(int column) throws SQLException {
    return at(column).table();
  }

  @Override
  public String getSchemaName(int column) throws SQLException {
    return at(column).schema();
  }

  @Override
  public String getCatalogName(int column) throws SQLException {
    at(column);
    return "";
  }

  @Override
  public int getColumnType(int column) throws SQLException {
    return at(column).type().kind().jdbcType();
  }

  @Override
  public String getColumnTypeName(int column) throws SQLException {
    return at(column).type().sqlName();
  }

  @Override
  public String getColumnClassName(int column) throws SQLException {
    return JdbcTypes.javaClass(at(column).type()).getName();
  }

  @Override
  public int getPrecision(int column) throws SQLException {
    return JdbcTypes.precision(at(column).type());
  }

  @Override
  public int getScale(int column) throws SQLException {
    return JdbcTypes.scale(at(column).type());
  }

  @Override
  public int getColumnDisplaySize(int column) throws SQLException {
    return JdbcTypes.displaySize(at(column).type());
  }

  @Override
  public int isNullable(int column) throws SQLException {
    return at(column).nullable() ? columnNullable : columnNoNulls;
  }

  @Override
  public boolean isAutoIncrement(int column) throws SQLException {
    return at(column).identity();
  }

  @Override
  public boolean isCaseSensitive(int column) throws SQLException {
    return at(column).type().kind().isText();
  }

  @Override
  public boolean isSigned(int column) throws SQLException {
    return at(column).type().kind().isNumeric();
  }

  @Override
  public boolean isSearchable(int column) throws SQLException {
    at(column);
    return true;
  }

  @Override
  public boolean isCurrency(int column) throws SQLException {
    at(column);
    return false;
  }

  @Override
  public boolean isReadOnly(int column) throws SQLException {
    return at(column).table().isEmpty();
  }

  @Override
  public boolean isWritable(int column) throws SQLException {
    return !isReadOnly(column);
  }

  @Override
  public boolean isDefinitelyWritable(int column) throws SQLException {
    at(column);
    return false;
  }
}
