package io.atll.sql.plan.logical;

import io.atll.sql.catalog.Table;
import io.atll.sql.catalog.VirtualTable;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/**
 * A relational operator. Its columns are a set, not a sequence, and a column keeps its number for
 * as long as it keeps its value.
 *
 * <p>A list of conditions is a conjunction, in the order written: each is evaluated only on rows
 * that passed those before it.
 */
public sealed interface Logical {
  /** The columns that the operator yields. */
  ImmutableBitSet columns();

  default List<Logical> inputs() {
    return List.of();
  }

  /** The operator's own expressions. */
  default List<RexNode> expressions() {
    return List.of();
  }

  /** The same operator with each input and each of its own expressions changed. */
  default Logical map(UnaryOperator<Logical> inputs, UnaryOperator<RexNode> expressions) {
    return this;
  }

  /** The columns that are read in this tree and come from outside it. */
  default ImmutableBitSet outerColumns() {
    ImmutableBitSet outer = Scalars.columns(expressions());
    ImmutableBitSet own = ImmutableBitSet.of();
    for (Logical input : inputs()) {
      outer = outer.union(input.outerColumns());
      own = own.union(input.columns());
    }
    return outer.except(own);
  }

  /** Whether the test holds for any expression in this tree. */
  default boolean anyExpression(Predicate<RexNode> test) {
    return Lists.any(expressions(), test) || Lists.any(inputs(), in -> in.anyExpression(test));
  }

  /** An operator with one input, whose columns it passes on unless it says otherwise. */
  sealed interface Unary extends Logical {
    Logical input();

    @Override
    default ImmutableBitSet columns() {
      return input().columns();
    }

    @Override
    default List<Logical> inputs() {
      return List.of(input());
    }
  }

  /**
   * A stored table, whose columns are numbered from {@code first}.
   *
   * @param name what the statement calls it
   */
  record Scan(Table table, int first, String name) implements Logical {
    @Override
    public ImmutableBitSet columns() {
      return ImmutableBitSet.range(first, first + table.width());
    }
  }

  /** A built-in table. */
  record VirtualScan(VirtualTable table, List<Integer> layout) implements Logical {
    @Override
    public ImmutableBitSet columns() {
      return ImmutableBitSet.of(layout);
    }
  }

  /** The rows that the last round of a {@link Recursive} added. */
  record WorkTable(int id, List<Integer> layout) implements Logical {
    @Override
    public ImmutableBitSet columns() {
      return ImmutableBitSet.of(layout);
    }
  }

  /** Rows that are written out. */
  record Rows(List<Integer> layout, List<List<RexNode>> rows) implements Logical {
    @Override
    public ImmutableBitSet columns() {
      return ImmutableBitSet.of(layout);
    }

    @Override
    public List<RexNode> expressions() {
      List<RexNode> all = new ArrayList<>();
      rows.forEach(all::addAll);
      return all;
    }

    @Override
    public Logical map(UnaryOperator<Logical> inputs, UnaryOperator<RexNode> expressions) {
      return new Rows(layout, Lists.map(rows, row -> Lists.map(row, expressions)));
    }
  }

  /** {@code generate_series} of a start, a stop and a step. */
  record Series(int column, List<RexNode> expressions) implements Logical {
    @Override
    public ImmutableBitSet columns() {
      return ImmutableBitSet.of(column);
    }

    @Override
    public Logical map(UnaryOperator<Logical> inputs, UnaryOperator<RexNode> change) {
      return new Series(column, Lists.map(expressions, change));
    }
  }

  /** The rows for which every condition is true. */
  record Filter(Logical input, List<RexNode> conditions) implements Unary {
    /** Adds the conditions after any that the input ends with. */
    public static Logical of(Logical input, List<RexNode> conditions) {
      if (conditions.isEmpty()) {
        return input;
      }
      if (input instanceof Filter filter) {
        return new Filter(filter.input, Lists.concat(filter.conditions, conditions));
      }
      if (input instanceof Joins joins) {
        return new Joins(joins.members, Lists.concat(joins.conditions, conditions));
      }
      return new Filter(input, conditions);
    }

    @Override
    public List<RexNode> expressions() {
      return conditions;
    }

    @Override
    public Logical map(UnaryOperator<Logical> inputs, UnaryOperator<RexNode> expressions) {
      return new Filter(inputs.apply(input), Lists.map(conditions, expressions));
    }
  }

  /** Adds columns to each row. Each is computed from the input's columns alone. */
  record Compute(Logical input, List<Computed> added) implements Unary {
    public static Logical of(Logical input, List<Computed> added) {
      return added.isEmpty() ? input : new Compute(input, added);
    }

    @Override
    public ImmutableBitSet columns() {
      return input.columns().union(ImmutableBitSet.of(Lists.map(added, Computed::column)));
    }

    @Override
    public List<RexNode> expressions() {
      return Lists.map(added, Computed::value);
    }

    @Override
    public Logical map(UnaryOperator<Logical> inputs, UnaryOperator<RexNode> expressions) {
      return new Compute(inputs.apply(input), Lists.map(added, one -> one.map(expressions)));
    }
  }

  /** Joins the members from first to last, and then applies the conditions. The first is inner. */
  record Joins(List<Member> members, List<RexNode> conditions) implements Logical {
    /** A set of members is the bits of a long. A larger join nests. */
    public static final int MAX_MEMBERS = Long.SIZE;

    /** The relation as a graph to which {@code room} more members can be added. */
    public static Joins of(Logical relation, int room) {
      return relation instanceof Joins joins
              && joins.members.size() + room <= MAX_MEMBERS
              && !Lists.any(joins.conditions, Hazards::isVolatile)
          ? joins
          : new Joins(List.of(Member.inner(relation)), List.of());
    }

    /** Joins one more relation. */
    public static Joins append(Logical left, Member member) {
      Joins graph = of(left, 1);
      return new Joins(Lists.concat(graph.members, List.of(member)), graph.conditions);
    }

    @Override
    public ImmutableBitSet columns() {
      ImmutableBitSet.Builder all = ImmutableBitSet.builder();
      for (Member member : members) {
        if (member.kind().addsColumns()) {
          all.addAll(member.relation().columns());
        }
      }
      return all.build();
    }

    @Override
    public List<Logical> inputs() {
      return Lists.map(members, Member::relation);
    }

    @Override
    public List<RexNode> expressions() {
      List<RexNode> all = new ArrayList<>(conditions);
      members.forEach(member -> all.addAll(member.on()));
      return all;
    }

    @Override
    public Logical map(UnaryOperator<Logical> inputs, UnaryOperator<RexNode> expressions) {
      return new Joins(
          Lists.map(
              members,
              m ->
                  new Member(m.kind(), inputs.apply(m.relation()), Lists.map(m.on(), expressions))),
          Lists.map(conditions, expressions));
    }
  }

  /** A full outer join, which no other join may be moved across. */
  record FullJoin(Logical left, Logical right, List<RexNode> on) implements Logical {
    @Override
    public ImmutableBitSet columns() {
      return left.columns().union(right.columns());
    }

    @Override
    public List<Logical> inputs() {
      return List.of(left, right);
    }

    @Override
    public List<RexNode> expressions() {
      return on;
    }

    @Override
    public Logical map(UnaryOperator<Logical> inputs, UnaryOperator<RexNode> expressions) {
      return new FullJoin(inputs.apply(left), inputs.apply(right), Lists.map(on, expressions));
    }
  }

  /**
   * Groups rows. Each key's value is a column of the input.
   *
   * @param sets the grouping sets, as positions in {@code keys}; none for a plain grouping, whose
   *     keys keep their column numbers
   */
  record Aggregate(
      Logical input, List<Computed> keys, List<ImmutableBitSet> sets, List<FunctionCall> calls)
      implements Unary {
    /** A plain grouping. */
    public static Aggregate by(Logical input, List<RexInputRef> keys, List<FunctionCall> calls) {
      List<RexInputRef> distinct = List.copyOf(new LinkedHashSet<>(keys));
      return new Aggregate(
          input, Lists.map(distinct, key -> new Computed(key.getIndex(), key)), List.of(), calls);
    }

    /** Whether the result is exactly one row. */
    public boolean isScalar() {
      return keys.isEmpty() && sets.isEmpty();
    }

    public ImmutableBitSet keyColumns() {
      return ImmutableBitSet.of(Lists.map(keys, Computed::column));
    }

    @Override
    public ImmutableBitSet columns() {
      return keyColumns().union(ImmutableBitSet.of(Lists.map(calls, FunctionCall::column)));
    }

    @Override
    public List<RexNode> expressions() {
      List<RexNode> all = Lists.map(keys, Computed::value);
      calls.forEach(call -> all.addAll(call.expressions()));
      return all;
    }

    @Override
    public Logical map(UnaryOperator<Logical> inputs, UnaryOperator<RexNode> expressions) {
      return new Aggregate(
          inputs.apply(input), keys, sets, Lists.map(calls, call -> call.map(expressions)));
    }
  }

  /** Adds the results of window functions that share a partitioning and an order. */
  record Window(Logical input, List<RexNode> partition, List<Order> order, List<OverCall> calls)
      implements Unary {
    @Override
    public ImmutableBitSet columns() {
      return input.columns().union(ImmutableBitSet.of(Lists.map(calls, c -> c.call().column())));
    }

    @Override
    public List<RexNode> expressions() {
      List<RexNode> all = Lists.concat(partition, Lists.map(order, Order::value));
      calls.forEach(call -> all.addAll(call.expressions()));
      return all;
    }

    @Override
    public Logical map(UnaryOperator<Logical> inputs, UnaryOperator<RexNode> expressions) {
      return new Window(
          inputs.apply(input),
          Lists.map(partition, expressions),
          Lists.map(order, key -> key.map(expressions)),
          Lists.map(calls, call -> call.map(expressions)));
    }
  }

  /** Orders rows by some of their columns, if there are keys, and then takes a part of them. */
  record Sort(Logical input, List<Order> keys, @Nullable RexNode offset, @Nullable RexNode fetch)
      implements Unary {
    public boolean isLimited() {
      return offset != null || fetch != null;
    }

    public Sort with(Logical other) {
      return new Sort(other, keys, offset, fetch);
    }

    @Override
    public List<RexNode> expressions() {
      List<RexNode> all = Lists.map(keys, Order::value);
      if (offset != null) {
        all.add(offset);
      }
      if (fetch != null) {
        all.add(fetch);
      }
      return all;
    }

    @Override
    public Logical map(UnaryOperator<Logical> inputs, UnaryOperator<RexNode> expressions) {
      return new Sort(
          inputs.apply(input),
          keys,
          offset == null ? null : expressions.apply(offset),
          fetch == null ? null : expressions.apply(fetch));
    }
  }

  /** UNION, INTERSECT or EXCEPT of two or more branches, from left to right. */
  record SetOperation(SqlKind kind, boolean all, List<Output> branches, List<Integer> layout)
      implements Logical {
    @Override
    public ImmutableBitSet columns() {
      return ImmutableBitSet.of(layout);
    }

    @Override
    public List<Logical> inputs() {
      return Lists.map(branches, Output::relation);
    }

    @Override
    public Logical map(UnaryOperator<Logical> inputs, UnaryOperator<RexNode> expressions) {
      return new SetOperation(
          kind, all, Lists.map(branches, one -> one.with(inputs.apply(one.relation()))), layout);
    }
  }

  /** The seed's rows, and then the step's until it adds none. */
  record Recursive(int workTable, boolean all, Output seed, Output step, List<Integer> layout)
      implements Logical {
    @Override
    public ImmutableBitSet columns() {
      return ImmutableBitSet.of(layout);
    }

    @Override
    public List<Logical> inputs() {
      return List.of(seed.relation(), step.relation());
    }

    @Override
    public Logical map(UnaryOperator<Logical> inputs, UnaryOperator<RexNode> expressions) {
      return new Recursive(
          workTable,
          all,
          seed.with(inputs.apply(seed.relation())),
          step.with(inputs.apply(step.relation())),
          layout);
    }
  }
}
