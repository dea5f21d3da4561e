package io.atll.sql.exec.window;

import io.atll.sql.expression.Expression;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of its partition that a row's window function sees. */
public record Frame(Unit unit, Edge start, Edge end, Exclusion exclusion) {
  /** The frame of a window that states none. */
  public static final Frame DEFAULT =
      new Frame(Unit.RANGE, Edge.UNBOUNDED_PRECEDING, Edge.CURRENT_ROW, Exclusion.NO_OTHERS);

  /** What an offset counts. RANGE with an offset needs exactly one sort key. */
  public enum Unit {
    ROWS,
    RANGE,
    GROUPS
  }

  /** What EXCLUDE leaves out. */
  public enum Exclusion {
    NO_OTHERS,
    CURRENT_ROW,
    GROUP,
    TIES
  }

  /** Which way from the current row an edge lies. */
  public enum Side {
    PRECEDING,
    CURRENT_ROW,
    FOLLOWING
  }

  /**
   * One end of a frame.
   *
   * @param offset an expression that reads no column, or null for UNBOUNDED and CURRENT ROW
   */
  public record Edge(Side side, @Nullable Expression offset) {
    public static final Edge UNBOUNDED_PRECEDING = new Edge(Side.PRECEDING, null);
    public static final Edge CURRENT_ROW = new Edge(Side.CURRENT_ROW, null);
    public static final Edge UNBOUNDED_FOLLOWING = new Edge(Side.FOLLOWING, null);

    private String describe() {
      if (side == Side.CURRENT_ROW) {
        return "CURRENT ROW";
      }
      return (offset == null ? "UNBOUNDED" : offset.describe(List.of())) + " " + side;
    }
  }

  /** The frame as SQL after a space, or nothing if it is the default. */
  String describe() {
    if (equals(DEFAULT)) {
      return "";
    }
    String excluded = " EXCLUDE " + exclusion.name().replace('_', ' ');
    return " %s BETWEEN %s AND %s%s"
        .formatted(
            unit,
            start.describe(),
            end.describe(),
            exclusion == Exclusion.NO_OTHERS ? "" : excluded);
  }
}
