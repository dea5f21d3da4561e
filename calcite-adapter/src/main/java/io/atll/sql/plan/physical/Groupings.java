package io.atll.sql.plan.physical;

import io.atll.sql.exec.aggregate.AggregateCall;
import io.atll.sql.exec.aggregate.AggregateNode;
import io.atll.sql.exec.aggregate.GroupingSetsNode;
import io.atll.sql.exec.join.JoinKind;
import io.atll.sql.exec.set.DistinctNode;
import io.atll.sql.exec.stream.LimitNode;
import io.atll.sql.exec.stream.RowLimit;
import io.atll.sql.expression.Constant;
import io.atll.sql.plan.access.Goal;
import io.atll.sql.plan.cost.Costs;
import io.atll.sql.plan.logical.Computed;
import io.atll.sql.plan.logical.FunctionCall;
import io.atll.sql.plan.logical.Hazards;
import io.atll.sql.plan.logical.Lists;
import io.atll.sql.plan.logical.Logical;
import io.atll.sql.plan.logical.Order;
import io.atll.sql.plan.logical.Properties;
import io.atll.sql.plan.logical.Scalars;
import java.util.List;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/** Plans aggregation: by hashing, over an input that is in key order, or from an index's ends. */
final class Groupings {
  private final Optimizer optimizer;

  Groupings(Optimizer optimizer) {
    this.optimizer = optimizer;
  }

  @Nullable Candidate plan(Logical.Aggregate written, ImmutableBitSet needed, Goal goal) {
    List<FunctionCall> calls = Lists.filter(written.calls(), call -> needed.get(call.column()));
    Logical.Aggregate aggregate =
        new Logical.Aggregate(written.input(), written.keys(), written.sets(), calls);
    Arguments arguments =
        new Arguments(optimizer.columns(), aggregate.input(), aggregate.expressions());
    ImmutableBitSet read = arguments.columns(aggregate.expressions());
    Candidate input = optimizer.plan(arguments.input(), read);
    double groups = groups(aggregate, input.rows());
    Candidate streamed = null;
    Goal together = together(aggregate, goal, input.rows() * goal.share(groups));
    Candidate ordered = together == null ? null : optimizer.meet(arguments.input(), read, together);
    if (ordered != null) {
      streamed = group(aggregate, arguments, ordered, true, groups);
    }
    if (goal.isOrdered()) {
      return streamed;
    }
    return group(aggregate, arguments, input.keep(read), false, groups)
        .or(streamed)
        .or(extremes(aggregate));
  }

  private double groups(Logical.Aggregate aggregate, double rows) {
    ImmutableBitSet keys = Scalars.columns(Lists.map(aggregate.keys(), Computed::value));
    double groups = optimizer.estimates().domains().of(aggregate.input(), keys).distinctIn(rows);
    return (Properties.isUnique(aggregate.input(), keys) ? rows : groups)
        * Math.max(1, aggregate.sets().size());
  }

  /** The order of input that brings each group together and meets the goal; null if none does. */
  private static @Nullable Goal together(Logical.Aggregate aggregate, Goal goal, double rows) {
    if (aggregate.keys().isEmpty()
        || needsSets(aggregate)
        || !aggregate.keyColumns().contains(goal.columns())) {
      return null;
    }
    ImmutableBitSet given = goal.columns();
    boolean descending = goal.isOrdered() && goal.order().get(0).descending();
    List<Order> rest =
        Lists.map(
            Lists.filter(aggregate.keys(), key -> !given.get(key.column())),
            key -> new Order(key.value(), descending, !descending));
    return new Goal(
        Lists.concat(goal.order(), rest),
        !goal.isOrdered() || (goal.grouped() && rest.isEmpty()),
        rows);
  }

  private static boolean needsSets(Logical.Aggregate aggregate) {
    return !aggregate.sets().isEmpty()
        || Lists.any(aggregate.calls(), call -> call.function().equals("GROUPING"));
  }

  private static Candidate group(
      Logical.Aggregate aggregate,
      Arguments arguments,
      Candidate input,
      boolean adjacent,
      double groups) {
    List<Integer> layout =
        Lists.concat(
            Lists.map(aggregate.keys(), Computed::column),
            Lists.map(aggregate.calls(), FunctionCall::column));
    if (!adjacent
        && aggregate.calls().isEmpty()
        && aggregate.sets().isEmpty()
        && !layout.isEmpty()) {
      return input
          .arrange(layout)
          .then(groups, hashCost(input, groups), layout, (node, scope) -> new DistinctNode(node));
    }
    List<Integer> keys = arguments.positions(Lists.map(aggregate.keys(), Computed::value), input);
    return input.then(
        groups,
        adjacent || keys.isEmpty() ? 0 : hashCost(input, groups),
        layout,
        (node, scope) -> {
          List<AggregateCall> calls =
              Lists.map(aggregate.calls(), c -> arguments.aggregate(c, input));
          if (!needsSets(aggregate)) {
            return new AggregateNode(node, keys, calls, adjacent);
          }
          List<List<Integer>> sets =
              Lists.map(aggregate.sets(), s -> Lists.map(s.asList(), keys::get));
          return new GroupingSetsNode(node, keys, sets.isEmpty() ? List.of(keys) : sets, calls);
        });
  }

  private static double hashCost(Candidate input, double groups) {
    return input.rows() * Costs.HASH_GROUP + groups * Costs.HASH_BUILD;
  }

  /** MIN and MAX alone, each from the first row in its column's order; else null. */
  private @Nullable Candidate extremes(Logical.Aggregate aggregate) {
    if (!aggregate.isScalar() || aggregate.input().anyExpression(Hazards::isVolatile)) {
      return null;
    }
    Candidate all = null;
    for (FunctionCall call : aggregate.calls()) {
      Candidate one = extreme(aggregate.input(), call);
      if (one == null) {
        return null;
      }
      all =
          all == null
              ? one
              : HashJoins.join(
                  JoinKind.INNER,
                  all,
                  one,
                  List.of(),
                  List.of(),
                  false,
                  1,
                  all.cost() + one.cost());
    }
    return all;
  }

  private @Nullable Candidate extreme(Logical input, FunctionCall call) {
    boolean greatest = call.function().equals("MAX");
    if (!(greatest || call.function().equals("MIN"))
        || call.expressions().size() != 1
        || !(call.arguments().get(0) instanceof RexInputRef column)) {
      return null;
    }
    Logical present =
        Properties.isNeverNull(input, column)
            ? input
            : optimizer.filter(
                input, List.of(Scalars.predicate(SqlStdOperatorTable.IS_NOT_NULL, column)));
    Goal first = new Goal(List.of(new Order(column, greatest, !greatest)), false, 1);
    Candidate ordered = optimizer.meet(present, first.columns(), first);
    if (ordered == null) {
      return null;
    }
    RowLimit one = new RowLimit(null, Constant.of(1L));
    return group(
        Logical.Aggregate.by(input, List.of(), List.of(call)),
        new Arguments(optimizer.columns(), input, List.of(column)),
        ordered.then(1, 0, ordered.layout(), (node, scope) -> new LimitNode(node, one)),
        false,
        1);
  }
}
