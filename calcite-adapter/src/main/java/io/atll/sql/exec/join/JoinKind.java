package io.atll.sql.exec.join;

import io.atll.sql.exec.Columns;
import java.util.List;
import java.util.Locale;

/** Which rows a join gives. Where it gives pairs, the left row's columns come first. */
public enum JoinKind {
  INNER,
  LEFT,
  RIGHT,
  FULL,
  /** The left rows that have a match. */
  SEMI,
  /** The left rows that have none. */
  ANTI,
  /** The left rows whose one key is {@code NOT IN} the right keys, minding NULLs; no residual. */
  NULL_AWARE_ANTI,
  /** The right rows that have a match. */
  RIGHT_SEMI,
  /** The right rows that have none. */
  RIGHT_ANTI;

  boolean givesPairs() {
    return this == INNER || this == LEFT || this == RIGHT || this == FULL;
  }

  boolean givesUnmatchedLeft() {
    return this == LEFT || this == FULL || this == ANTI || this == NULL_AWARE_ANTI;
  }

  boolean givesUnmatchedRight() {
    return this == RIGHT || this == FULL || this == RIGHT_ANTI;
  }

  boolean givesOnlyLeft() {
    return this == SEMI || this == ANTI || this == NULL_AWARE_ANTI;
  }

  boolean givesOnlyRight() {
    return this == RIGHT_SEMI || this == RIGHT_ANTI;
  }

  /** The types or names of the result's columns. */
  <T> List<T> columns(List<T> left, List<T> right) {
    return givesPairs() ? Columns.concat(left, right) : givesOnlyLeft() ? left : right;
  }

  /** As in "left join". */
  String describe() {
    String words = name().toLowerCase(Locale.ROOT).replace("l_a", "l-a").replace('_', ' ');
    return this == INNER ? "join" : words + " join";
  }
}
