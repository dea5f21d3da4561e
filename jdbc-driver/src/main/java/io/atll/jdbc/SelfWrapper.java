package io.atll.jdbc;

import io.atll.jdbc.error.Errors;
import java.sql.SQLException;
import java.sql.Wrapper;

/** A JDBC object that wraps nothing, and so unwraps only to itself. */
interface SelfWrapper extends Wrapper {
  @Override
  default <T> T unwrap(Class<T> type) throws SQLException {
    if (!isWrapperFor(type)) {
      throw Errors.invalidArgument("This object is not a " + type.getName());
    }
    return type.cast(this);
  }

  @Override
  default boolean isWrapperFor(Class<?> type) throws SQLException {
    return Errors.required(type, "type").isInstance(this);
  }
}
