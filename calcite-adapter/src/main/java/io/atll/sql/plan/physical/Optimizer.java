package io.atll.sql.plan.physical;

import static java.util.Objects.requireNonNull;

import io.atll.sql.plan.access.AccessPaths;
import io.atll.sql.plan.access.Goal;
import io.atll.sql.plan.cost.Estimates;
import io.atll.sql.plan.logical.Columns;
import io.atll.sql.plan.logical.Computed;
import io.atll.sql.plan.logical.Hazards;
import io.atll.sql.plan.logical.Lists;
import io.atll.sql.plan.logical.Logical;
import io.atll.sql.plan.logical.Output;
import io.atll.sql.plan.logical.Scalars;
import io.atll.sql.plan.rewrite.Pushdown;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/**
 * Finds the cheapest {@link Candidate} for a relation, from the top down. Each operator is told
 * which columns are needed of it, so no other is read or computed, and what {@link Goal} to meet.
 */
final class Optimizer {
  private record Request(ImmutableBitSet needed, Goal goal) {}

  private final Columns columns;
  private final Estimates estimates;
  private final Switches switches;
  private final Pushdown pushdown;
  private final Scans scans;

  /** Several goals are tried at each level, which without this would multiply. */
  private final IdentityHashMap<Logical, Map<Request, Optional<Candidate>>> known =
      new IdentityHashMap<>();

  /** How many probes enclose what is being planned. */
  int probeDepth;

  Optimizer(Columns columns, Estimates estimates, Switches switches) {
    this.columns = columns;
    this.estimates = estimates;
    this.switches = switches;
    this.pushdown = new Pushdown(columns);
    this.scans =
        new Scans(new AccessPaths(estimates, switches.pushdown(), switches.indexes()), columns);
  }

  Columns columns() {
    return columns;
  }

  Estimates estimates() {
    return estimates;
  }

  Scans scans() {
    return scans;
  }

  /** Whether to do more than the statement plainly says. */
  boolean optimizes() {
    return switches.pushdown();
  }

  /** The relation under further conditions, with all conditions pushed down. */
  Logical filter(Logical relation, List<RexNode> conditions) {
    return optimizes()
        ? pushdown.push(relation, conditions)
        : Logical.Filter.of(relation, conditions);
  }

  /** Plans a whole query or subquery, for a goal with no order. */
  Candidate optimize(Output output, Goal goal) {
    return plan(output.with(filter(output.relation(), List.of())), goal);
  }

  Candidate plan(Output output, Goal goal) {
    return plan(output.relation(), ImmutableBitSet.of(output.columns()), goal.rows())
        .arrange(output.columns());
  }

  /** Plans for all the rows, in any order. */
  Candidate plan(Logical relation, ImmutableBitSet needed) {
    return plan(relation, needed, Double.POSITIVE_INFINITY);
  }

  Candidate plan(Logical relation, ImmutableBitSet needed, double rows) {
    return requireNonNull(meet(relation, needed, Goal.first(rows)));
  }

  /** Null if the goal's order takes a sort. The cost is that of the goal's rows. */
  @Nullable Candidate meet(Logical relation, ImmutableBitSet needed, Goal goal) {
    if (goal.isOrdered() && !optimizes()) {
      return null;
    } else if (relation instanceof Logical.Scan scan) {
      return scans.plan(scan, List.of(), needed, goal);
    } else if (relation instanceof Logical.Filter filter) {
      return filter(filter, needed, goal);
    } else if (relation instanceof Logical.Compute compute) {
      return compute(compute, needed, goal);
    }
    Map<Request, Optional<Candidate>> answers =
        known.computeIfAbsent(relation, r -> new HashMap<>());
    Request request = new Request(needed.intersect(relation.columns()), goal);
    Optional<Candidate> answer = answers.get(request);
    if (answer == null) {
      answer = Optional.ofNullable(choose(relation, request.needed(), goal));
      answers.put(request, answer);
    }
    return answer.orElse(null);
  }

  private @Nullable Candidate choose(Logical relation, ImmutableBitSet needed, Goal goal) {
    if (relation instanceof Logical.Sort sort) {
      return new Sorts(this).plan(sort, needed, goal);
    } else if (relation instanceof Logical.Joins joins) {
      return new JoinPlanner(this, joins, needed).plan(goal);
    } else if (relation instanceof Logical.Aggregate aggregate) {
      return new Groupings(this).plan(aggregate, needed, goal);
    } else if (goal.isOrdered()) {
      return null;
    } else if (relation instanceof Logical.Window window) {
      return new WindowPlanner(this).plan(window, needed);
    } else if (relation instanceof Logical.FullJoin join) {
      return HashJoins.full(this, join, needed);
    } else if (relation instanceof Logical.SetOperation operation) {
      return new SetOperations(this).plan(operation, needed, goal);
    } else if (relation instanceof Logical.Recursive recursive) {
      return new SetOperations(this).plan(recursive);
    }
    return Leaves.plan(relation, columns);
  }

  private @Nullable Candidate filter(Logical.Filter filter, ImmutableBitSet needed, Goal goal) {
    List<RexNode> conditions = filter.conditions();
    ImmutableBitSet read = Scalars.columns(conditions);
    if (optimizes()
        && !read.intersects(filter.columns())
        && !Lists.any(conditions, Hazards::isVolatile)) {
      Candidate input = meet(filter.input(), needed, goal);
      return input == null
          ? null
          : input.then(
              input.rows(),
              0,
              input.layout(),
              (node, scope) -> new GateNode(node, scope.compile(Scalars.and(conditions))));
    } else if (filter.input() instanceof Logical.Scan scan) {
      return scans.plan(scan, conditions, needed, goal);
    }
    double share = estimates.selectivity(filter.input(), conditions);
    Candidate input = meet(filter.input(), needed.union(read), goal.withRows(goal.rows() / share));
    return input == null ? null : input.filter(conditions, input.rows() * share, 0);
  }

  private @Nullable Candidate compute(Logical.Compute compute, ImmutableBitSet needed, Goal goal) {
    Map<Integer, RexNode> added = new LinkedHashMap<>();
    ImmutableBitSet sorted = goal.columns();
    for (Computed one : compute.added()) {
      if (sorted.get(one.column())) {
        return null;
      } else if (needed.get(one.column()) || Hazards.isVolatile(one.value())) {
        added.put(one.column(), one.value());
      }
    }
    ImmutableBitSet read = Scalars.columns(List.copyOf(added.values()));
    Candidate input = meet(compute.input(), needed.union(read), goal);
    return input == null || added.isEmpty()
        ? input
        : input.compute(
            Lists.concat(Lists.filter(input.layout(), needed::get), List.copyOf(added.keySet())),
            added);
  }
}
