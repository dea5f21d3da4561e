package io.atll.sql.plan.logical;

import io.atll.sql.dialect.RexFacts;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;

/**
 * What keeps an expression from being moved.
 *
 * <p>An expression that can fail must see no row that it would not have seen as written. The one
 * exception is a compared value that reads no column, such as {@code ? + 1}: it may be computed
 * before the first row is read, since a key range needs it then.
 */
public final class Hazards {
  private Hazards() {}

  /** Whether two evaluations on one row may differ, or have an effect. */
  public static boolean isVolatile(RexNode node) {
    return Scalars.contains(
        node,
        part ->
            part instanceof Subquery subquery
                ? subquery.body().relation().anyExpression(Hazards::isVolatile)
                : part instanceof RexCall call && !call.getOperator().isDeterministic());
  }

  /** Whether a condition, or a value that one compares, may be evaluated on any row at all. */
  public static boolean isSafe(RexNode node) {
    if (!(node instanceof RexCall call)) {
      return true;
    } else if (isLogical(call.getKind())) {
      return Lists.all(call.getOperands(), Hazards::isSafe);
    } else if (call instanceof Subquery subquery) {
      return subquery.outerColumns().isEmpty()
          && !isVolatile(subquery)
          && Lists.all(call.getOperands(), Hazards::isSafe);
    } else if (Scalars.isPrescreen(call)) {
      return true;
    }
    return !isVolatile(call) && (Scalars.columns(call).isEmpty() || !RexFacts.canFail(call));
  }

  private static boolean isLogical(SqlKind kind) {
    return switch (kind) {
      case AND, OR, NOT -> true;
      default -> SqlKind.BINARY_COMPARISON.contains(kind);
    };
  }
}
