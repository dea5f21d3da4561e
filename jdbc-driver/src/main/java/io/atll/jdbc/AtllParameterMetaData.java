package io.atll.jdbc;

import io.atll.jdbc.error.Errors;
import io.atll.jdbc.value.JdbcTypes;
import io.atll.sql.type.DataType;
import java.sql.ParameterMetaData;
import java.sql.SQLException;
import java.util.List;

/** The types inferred for a statement's parameters. A value of another type may still be bound. */
final class AtllParameterMetaData implements ParameterMetaData, SelfWrapper {
  private final List<DataType> types;
  private final boolean firstIsOut;

  AtllParameterMetaData(List<DataType> types, boolean firstIsOut) {
    this.types = types;
    this.firstIsOut = firstIsOut;
  }

  private DataType at(int index) throws SQLException {
    if (index < 1 || index > types.size()) {
      throw Errors.badIndex("parameter", index, types.size());
    }
    return types.get(index - 1);
  }

  @Override
  public int getParameterCount() {
    return types.size();
  }

  @Override
  public int getParameterType(int index) throws SQLException {
    return at(index).kind().jdbcType();
  }

  @Override
  public String getParameterTypeName(int index) throws SQLException {
    return at(index).sqlName();
  }

  @Override
  public String getParameterClassName(int index) throws SQLException {
    return JdbcTypes.javaClass(at(index)).getName();
  }

  @Override
  public int getPrecision(int index) throws SQLException {
    return JdbcTypes.precision(at(index));
  }

  @Override
  public int getScale(int index) throws SQLException {
    return JdbcTypes.scale(at(index));
  }

  @Override
  public boolean isSigned(int index) throws SQLException {
    return at(index).kind().isNumeric();
  }

  @Override
  public int isNullable(int index) throws SQLException {
    at(index);
    return parameterNullableUnknown;
  }

  @Override
  public int getParameterMode(int index) throws SQLException {
    at(index);
    return firstIsOut && index == 1 ? parameterModeOut : parameterModeIn;
  }
}
