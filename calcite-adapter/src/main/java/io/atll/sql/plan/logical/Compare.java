package io.atll.sql.plan.logical;

import io.atll.sql.dialect.RexCalls;
import io.atll.sql.dialect.RexFacts;
import io.atll.sql.type.TypeKind;
import java.util.List;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/** A comparison, seen without the casts that change no value. */
public record Compare(SqlKind kind, RexNode left, RexNode right) {
  /** Null if the node is not a comparison. */
  public static @Nullable Compare of(RexNode node) {
    if (!SqlKind.BINARY_COMPARISON.contains(node.getKind())) {
      return null;
    }
    List<RexNode> sides = Scalars.operands(node);
    return new Compare(node.getKind(), bare(sides.get(0)), bare(sides.get(1)));
  }

  /**
   * The comparison of one of the columns with a value that reads none of them, turned so that the
   * column is on the left; or null.
   */
  public static @Nullable Compare ofColumn(RexNode node, ImmutableBitSet columns) {
    Compare compare = of(node);
    if (compare == null) {
      return null;
    }
    Compare turned = Scalars.reads(compare.left, columns) ? compare : compare.reversed();
    return turned.left instanceof RexInputRef column
            && columns.get(column.getIndex())
            && !Scalars.reads(turned.right, columns)
        ? turned
        : null;
  }

  /**
   * Whether values of the two are equal to the same things, so that one can stand for the other.
   */
  public static boolean areAlike(RexNode first, RexNode second) {
    TypeKind kind = RexCalls.typeOf(first).kind();
    TypeKind other = RexCalls.typeOf(second).kind();
    return kind == other || (kind.isExact() && other.isExact());
  }

  private static RexNode bare(RexNode node) {
    if (node.isA(SqlKind.CAST)) {
      RexNode operand = Scalars.operands(node).get(0);
      if (operand instanceof RexInputRef
          && areAlike(operand, node)
          && RexFacts.isLossless(RexCalls.typeOf(operand), RexCalls.typeOf(node))) {
        return operand;
      }
    }
    return node;
  }

  public Compare reversed() {
    return new Compare(kind.reverse(), right, left);
  }

  /** The number of the column on the left. */
  public int column() {
    return ((RexInputRef) left).getIndex();
  }

  /** Whether a bound holds its own value. */
  public boolean isInclusive() {
    return kind != SqlKind.LESS_THAN && kind != SqlKind.GREATER_THAN;
  }

  /** Whether this is {@code =} between two columns that are alike. */
  public boolean equatesColumns() {
    return kind == SqlKind.EQUALS
        && left instanceof RexInputRef
        && right instanceof RexInputRef
        && areAlike(left, right);
  }
}
