package io.atll.sql.error;

/** A place in SQL text. Lines and columns count from 1, and a column is one {@code char}. */
public record Position(int line, int column) {
  public static final Position START = new Position(1, 1);

  /** Where a place falls in the whole text, given relative to a part that starts here. */
  public Position plus(Position within) {
    return new Position(
        line + within.line - 1, within.line == 1 ? column + within.column - 1 : within.column);
  }

  @Override
  public String toString() {
    return "line " + line + ", column " + column;
  }
}
