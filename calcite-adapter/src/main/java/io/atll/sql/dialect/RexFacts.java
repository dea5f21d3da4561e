package io.atll.sql.dialect;

import io.atll.sql.expression.Constant;
import io.atll.sql.type.CommonType;
import io.atll.sql.type.DataType;
import io.atll.sql.type.TypeKind;
import java.util.List;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.calcite.sql.SqlKind;
import org.jspecify.annotations.Nullable;

/** What the planner may assume of an expression. A node that is not a call counts as a column. */
public final class RexFacts {
  private RexFacts() {}

  /** Whether evaluating it twice for one row gives one value and has no effect. */
  public static boolean isDeterministic(RexNode node) {
    return !(node instanceof RexCall call)
        || (call.getOperator().isDeterministic()
            && call.getOperands().stream().allMatch(RexFacts::isDeterministic));
  }

  /** Whether it has one value for a whole execution: it is made of literals and parameters. */
  public static boolean isFixed(RexNode node) {
    if (!(node instanceof RexCall call)) {
      return node instanceof RexLiteral || node instanceof RexDynamicParam;
    } else if (call instanceof RexSubQuery
        || call instanceof RexOver
        || !call.getOperator().isDeterministic()) {
      return false;
    }
    // Long chains lean left, so a column is found sooner from the right.
    List<RexNode> operands = call.getOperands();
    for (int i = operands.size() - 1; i >= 0; i--) {
      if (!isFixed(operands.get(i))) {
        return false;
      }
    }
    return true;
  }

  /** Its value, if that is known before execution. */
  public static @Nullable Constant constant(RexNode node) {
    return isFixed(node) && ExpressionCompiler.compile(node) instanceof Constant value
        ? value
        : null;
  }

  /** False only if no row can make it fail. */
  public static boolean canFail(RexNode node) {
    if (!(node instanceof RexCall call) || constant(call) != null) {
      return false;
    }
    return !isSafe(call) || call.getOperands().stream().anyMatch(RexFacts::canFail);
  }

  /** Whether a cast keeps every value, and their order. */
  public static boolean isLossless(DataType from, DataType to) {
    TypeKind kind = from.kind();
    if (kind == TypeKind.NULL || from.equals(to)) {
      return true;
    } else if (kind.isExact() && to.kind() == TypeKind.DECIMAL) {
      return to.hasFloatingScale()
          || (!from.hasFloatingScale()
              && to.scale() >= from.scale()
              && to.precision() - to.scale() >= from.precision() - from.scale());
    }
    boolean alike =
        kind.valueClass() == to.kind().valueClass()
            || (kind == TypeKind.DATE && to.kind() == TypeKind.TIMESTAMP);
    return alike && to.equals(CommonType.find(from, to));
  }

  private static boolean isSafe(RexCall call) {
    List<RexNode> operands = call.getOperands();
    return switch (call.getKind()) {
      case AND, OR, NOT, IS_NULL, IS_NOT_NULL, IS_TRUE, IS_NOT_TRUE, IS_FALSE, IS_NOT_FALSE -> true;
      case CAST -> isLossless(RexCalls.typeOf(operands.get(0)), RexCalls.typeOf(call));
      case OTHER_FUNCTION -> isPlainLike(call);
      default -> SqlKind.BINARY_COMPARISON.contains(call.getKind());
    };
  }

  private static boolean isPlainLike(RexCall call) {
    String name = call.getOperator().getName();
    return (name.equals("like") || name.equals("ilike"))
        && call.getOperands().size() == 2
        && isFixed(call.getOperands().get(1));
  }
}
