package io.atll.sql.error;

/** A place in SQL text. Lines and columns count from 1, and a column is one {@code char}. */
public record Position(int line, int column) {
  @Override
  public String toString() {
    return "line " + line + ", column " + column;
  }
}
