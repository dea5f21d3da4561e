package io.atll.sql.plan.physical;

import io.atll.sql.exec.sort.SortNode;
import io.atll.sql.exec.stream.LimitNode;
import io.atll.sql.exec.stream.RowLimit;
import io.atll.sql.plan.access.Goal;
import io.atll.sql.plan.cost.Costs;
import io.atll.sql.plan.logical.Logical;
import io.atll.sql.plan.logical.Order;
import java.util.Collections;
import java.util.List;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/** Plans ORDER BY and LIMIT: a sort, or an input that is in order already and can stop early. */
final class Sorts {
  /** What is assumed of a limit whose value is not known yet. */
  private static final double LIKELY_LIMIT = 100;

  private final Optimizer optimizer;

  Sorts(Optimizer optimizer) {
    this.optimizer = optimizer;
  }

  @Nullable Candidate plan(Logical.Sort sort, ImmutableBitSet needed, Goal goal) {
    List<Order> keys = sort.keys();
    if (goal.isOrdered() && Collections.indexOfSubList(keys, goal.order()) != 0) {
      return null;
    }
    double fetch = count(sort.fetch(), Double.POSITIVE_INFINITY);
    double end = count(sort.offset(), 0) + Math.min(fetch, goal.rows());
    Goal inOrder = new Goal(keys, false, end);
    Candidate ordered = optimizer.meet(sort.input(), needed, inOrder);
    Candidate streamed =
        ordered == null || !sort.isLimited()
            ? ordered
            : ordered.then(
                Math.min(ordered.rows(), fetch),
                0,
                ordered.layout(),
                (node, scope) -> new LimitNode(node, limit(sort, scope)));
    if (keys.isEmpty()) {
      return streamed;
    }
    ImmutableBitSet read = needed.union(inOrder.columns());
    Candidate input = optimizer.plan(sort.input(), read).keep(read);
    Candidate sorted =
        sort.isLimited()
            ? input.then(
                Math.min(input.rows(), fetch),
                Costs.sort(input.rows(), end),
                input.layout(),
                (node, scope) -> SortNode.top(node, input.sortKeys(keys), limit(sort, scope)))
            : input.sort(keys, Costs.sort(input.rows(), input.rows()));
    return Candidate.cheaper(streamed, sorted);
  }

  private double count(@Nullable RexNode expression, double absent) {
    if (expression == null) {
      return absent;
    }
    return optimizer.estimates().value(expression) instanceof Number count
        ? Math.max(1, count.doubleValue())
        : LIKELY_LIMIT;
  }

  private static RowLimit limit(Logical.Sort sort, Scope scope) {
    return new RowLimit(
        sort.offset() == null ? null : scope.compile(sort.offset()),
        sort.fetch() == null ? null : scope.compile(sort.fetch()));
  }
}
