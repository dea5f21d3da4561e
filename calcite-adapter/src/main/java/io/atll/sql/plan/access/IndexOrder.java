package io.atll.sql.plan.access;

import io.atll.sql.catalog.Index;
import io.atll.sql.plan.logical.Compare;
import io.atll.sql.plan.logical.Hazards;
import io.atll.sql.plan.logical.Lists;
import io.atll.sql.plan.logical.Logical;
import io.atll.sql.plan.logical.Order;
import io.atll.sql.plan.logical.Properties;
import io.atll.sql.plan.logical.Scalars;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.jspecify.annotations.Nullable;

/** Tells whether reading an index gives an order. */
final class IndexOrder {
  /** The way in which to read. */
  enum Direction {
    FORWARD,
    REVERSE
  }

  private IndexOrder() {}

  /** Null if neither direction gives the goal's order to the rows that pass the conditions. */
  static @Nullable Direction find(
      Logical.Scan scan, Index index, List<RexNode> conditions, Goal goal) {
    if (!goal.isOrdered()) {
      return Direction.FORWARD;
    }
    Set<Integer> fixed = fixedColumns(scan, conditions);
    List<Order> wanted = Lists.filter(goal.order(), key -> !fixed.contains(column(key)));
    Logical passing = Logical.Filter.of(scan, conditions);
    Direction direction = null;
    for (Index.Part part : Spans.key(scan.table(), index)) {
      int column = scan.first() + part.column();
      if (wanted.isEmpty() || !fixed.add(column)) {
        continue;
      }
      Order key = wanted.get(0);
      if (!goal.grouped()) {
        Direction needed =
            key.descending() == part.descending() ? Direction.FORWARD : Direction.REVERSE;
        boolean nullsInPlace =
            key.nullsFirst() != key.descending() || Properties.isNeverNull(passing, key.value());
        if (column(key) != column || !nullsInPlace || (direction != null && direction != needed)) {
          return null;
        }
        direction = needed;
      }
      if (!wanted.removeIf(one -> column(one) == column)) {
        return null;
      }
    }
    // Any keys that remain come after the whole primary key, and so decide nothing.
    return direction == null ? Direction.FORWARD : direction;
  }

  /** The columns that have one value in all the rows. */
  private static Set<Integer> fixedColumns(Logical.Scan scan, List<RexNode> conditions) {
    Set<Integer> fixed = new HashSet<>();
    for (RexNode condition : conditions) {
      Compare compare = Compare.ofColumn(condition, scan.columns());
      if (compare != null && compare.kind() == SqlKind.EQUALS && !Hazards.isVolatile(condition)) {
        fixed.add(compare.column());
      } else if (condition.isA(SqlKind.IS_NULL)
          && Scalars.operands(condition).get(0) instanceof RexInputRef column) {
        fixed.add(column.getIndex());
      }
    }
    return fixed;
  }

  private static int column(Order key) {
    return ((RexInputRef) key.value()).getIndex();
  }
}
