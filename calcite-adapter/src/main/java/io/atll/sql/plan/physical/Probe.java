package io.atll.sql.plan.physical;

import io.atll.sql.exec.PlanNode;
import io.atll.sql.exec.join.ApplyNode;
import io.atll.sql.exec.join.JoinKind;
import io.atll.sql.plan.cost.Costs;
import java.util.List;
import org.apache.calcite.util.ImmutableBitSet;

/**
 * A way to find the matches of one left row in a member of a join. The estimates are for one row.
 *
 * @param layout the columns that a match adds
 */
record Probe(double rows, double cost, List<Integer> layout, Builder builder) {
  /** Builds the join. */
  @FunctionalInterface
  interface Builder {
    PlanNode build(JoinKind kind, PlanNode left, List<Integer> leftLayout, Scope scope);
  }

  /** Runs a plan again for each left row, from which it reads its outer columns. */
  static Probe restarting(Candidate plan, ImmutableBitSet outerColumns) {
    return new Probe(
        plan.rows(),
        plan.cost() + Costs.RESTART,
        plan.layout(),
        (kind, left, leftLayout, scope) -> {
          Scope.Nested nested = scope.nest(outerColumns, leftLayout);
          return new ApplyNode(kind, left, plan.build(nested.scope()), nested.bindings());
        });
  }
}
