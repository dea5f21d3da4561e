package io.atll.sql.parse;

import io.atll.sql.error.Position;

/** The name of a column, constraint or schema, unquoted and in the case it was written in. */
public record Name(String text, Position position) {
  @Override
  public String toString() {
    return text;
  }
}
