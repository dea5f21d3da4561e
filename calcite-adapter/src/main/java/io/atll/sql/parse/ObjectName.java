package io.atll.sql.parse;

import io.atll.sql.error.Position;
import org.jspecify.annotations.Nullable;

/** The name of a table, view, index or sequence, unquoted and in the case it was written in. */
public record ObjectName(@Nullable String schema, String name, Position position) {
  @Override
  public String toString() {
    return schema == null ? name : schema + "." + name;
  }
}
