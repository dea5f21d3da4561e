package io.atll.sql.plan.physical;

import io.atll.sql.exec.PlanNode;
import io.atll.sql.exec.sort.SortKey;
import io.atll.sql.exec.sort.SortNode;
import io.atll.sql.exec.stream.FilterNode;
import io.atll.sql.exec.stream.ProjectNode;
import io.atll.sql.expression.ColumnBounds;
import io.atll.sql.expression.Expression;
import io.atll.sql.plan.logical.Lists;
import io.atll.sql.plan.logical.Order;
import io.atll.sql.plan.logical.Scalars;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/**
 * One way to produce a relation: its estimates, and the means to build it. Nothing is compiled for
 * a candidate that loses.
 *
 * @param layout the column at each position of the node's rows
 * @param rearranger gives the same rows with fewer columns, or in another order, for nothing; null
 *     if that takes a projection
 */
record Candidate(
    double rows,
    double cost,
    List<Integer> layout,
    Function<Scope, PlanNode> builder,
    @Nullable Function<List<Integer>, Candidate> rearranger) {

  Candidate(double rows, double cost, List<Integer> layout, Function<Scope, PlanNode> builder) {
    this(rows, cost, layout, builder, null);
  }

  static @Nullable Candidate cheaper(@Nullable Candidate first, @Nullable Candidate second) {
    return first == null || (second != null && second.cost < first.cost) ? second : first;
  }

  /** This, unless the other is cheaper. */
  Candidate or(@Nullable Candidate other) {
    return other != null && other.cost < cost ? other : this;
  }

  PlanNode build(Scope scope) {
    PlanNode node = builder.apply(scope);
    node.setEstimatedRows(Math.max(1, rows));
    return node;
  }

  /** A node on top of this one. */
  Candidate then(
      double newRows,
      double addedCost,
      List<Integer> newLayout,
      BiFunction<PlanNode, Scope, PlanNode> top) {
    return new Candidate(newRows, cost + addedCost, newLayout, s -> top.apply(build(s), s));
  }

  Candidate filter(List<RexNode> conditions, double newRows, double addedCost) {
    return conditions.isEmpty()
        ? this
        : then(
            newRows,
            addedCost,
            layout,
            (node, scope) -> {
              Expression condition = scope.compile(Scalars.and(conditions), layout);
              return new FilterNode(
                  node,
                  condition,
                  scope.optimizes() ? ColumnBounds.impliedBy(condition) : List.of());
            });
  }

  /** A row of the given columns, of which those in {@code added} are computed here. */
  Candidate compute(List<Integer> columns, Map<Integer, RexNode> added) {
    Function<Scope, PlanNode> project =
        scope -> {
          PlanNode input = build(scope);
          List<Expression> values = new ArrayList<>();
          for (int column : columns) {
            RexNode value = added.get(column);
            values.add(value == null ? scope.column(column, layout) : scope.compile(value, layout));
          }
          return new ProjectNode(input, values);
        };
    return new Candidate(rows, cost, columns, project, fewer -> compute(fewer, added));
  }

  /** Exactly these columns, in this order. */
  Candidate arrange(List<Integer> columns) {
    if (columns.equals(layout)) {
      return this;
    }
    return rearranger != null && new HashSet<>(columns).size() == columns.size()
        ? rearranger.apply(columns)
        : compute(columns, Map.of());
  }

  /** Drops the columns that are not needed, before an operator that would store them. */
  Candidate keep(ImmutableBitSet needed) {
    return arrange(Lists.filter(layout, needed::get));
  }

  Candidate sort(List<Order> order, double addedCost) {
    return then(rows, addedCost, layout, (node, scope) -> new SortNode(node, sortKeys(order)));
  }

  /** Where a column of the layout is. */
  int position(RexNode column) {
    return layout.indexOf(((RexInputRef) column).getIndex());
  }

  List<SortKey> sortKeys(List<Order> order) {
    return Lists.map(
        order, key -> new SortKey(position(key.value()), key.descending(), key.nullsFirst()));
  }
}
