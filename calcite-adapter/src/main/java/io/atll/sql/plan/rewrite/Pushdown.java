package io.atll.sql.plan.rewrite;

import io.atll.sql.dialect.RexFacts;
import io.atll.sql.plan.logical.Columns;
import io.atll.sql.plan.logical.Computed;
import io.atll.sql.plan.logical.Hazards;
import io.atll.sql.plan.logical.Lists;
import io.atll.sql.plan.logical.Logical;
import io.atll.sql.plan.logical.Member;
import io.atll.sql.plan.logical.Output;
import io.atll.sql.plan.logical.Properties;
import io.atll.sql.plan.logical.Scalars;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.util.ImmutableBitSet;

/**
 * Moves each condition as near to the rows that it reads as {@link Hazards} allows. It does not
 * enter subqueries, and applying it again changes nothing.
 *
 * <p>A condition that reads no column of its relation is a gate. It is left in a filter of its own,
 * which is decided before the relation is opened.
 */
public final class Pushdown {
  private final Columns columns;

  public Pushdown(Columns columns) {
    this.columns = columns;
  }

  /** The rows of the relation that then pass the conditions. */
  public Logical push(Logical relation, List<RexNode> conditions) {
    if (relation instanceof Logical.Filter filter) {
      return push(filter.input(), Lists.concat(filter.conditions(), conditions));
    }
    Logical input = relation;
    List<RexNode> all = conditions;
    if (relation instanceof Logical.Joins joins) {
      Logical.Joins merged = JoinMerging.merge(joins, conditions);
      input = new Logical.Joins(merged.members(), List.of());
      all = merged.conditions();
    }
    ImmutableBitSet own = input.columns();
    Parted gates = Parted.of(Conditions.distinct(all), one -> !Scalars.reads(one, own));
    Logical pushed = enter(input, gates.staying());
    return gates.moving().isEmpty() ? pushed : new Logical.Filter(pushed, gates.moving());
  }

  private Logical enter(Logical relation, List<RexNode> conditions) {
    if (relation instanceof Logical.Joins joins) {
      return new JoinPushdown(this, joins.members(), conditions).result();
    } else if (relation instanceof Logical.FullJoin join) {
      return fullJoin(join, conditions);
    } else if (relation instanceof Logical.SetOperation operation) {
      return setOperation(operation, conditions);
    } else if (relation instanceof Logical.Compute compute) {
      return compute(compute, conditions);
    }
    ImmutableBitSet blocked = relation.columns().except(passable(relation));
    Parted parted = Parted.of(conditions, one -> !Scalars.reads(one, blocked));
    return filter(
        relation.map(input -> push(input, parted.moving()), UnaryOperator.identity()),
        parted.staying());
  }

  /** The columns by which an operator's input may be filtered in place of its result. */
  private static ImmutableBitSet passable(Logical relation) {
    if (relation instanceof Logical.Aggregate aggregate && aggregate.sets().isEmpty()) {
      return aggregate.keyColumns();
    } else if (relation instanceof Logical.Window window) {
      return Scalars.columns(Lists.filter(window.partition(), key -> key instanceof RexInputRef));
    } else if (relation instanceof Logical.Sort sort && !sort.isLimited()) {
      return sort.columns();
    }
    return ImmutableBitSet.of();
  }

  private Logical compute(Logical.Compute compute, List<RexNode> conditions) {
    Map<Integer, RexNode> cheap = new HashMap<>();
    for (Computed added : compute.added()) {
      if (!conditions.isEmpty()
          && !RexFacts.isFixed(added.value())
          && !RexFacts.canFail(added.value())) {
        cheap.put(added.column(), added.value());
      }
    }
    ImmutableBitSet added = ImmutableBitSet.of(Lists.map(compute.added(), Computed::column));
    Parted parted =
        Parted.of(
            Lists.map(conditions, one -> Scalars.substitute(one, cheap)),
            one -> !Scalars.reads(one, added));
    return filter(
        new Logical.Compute(push(compute.input(), parted.moving()), compute.added()),
        parted.staying());
  }

  private Logical setOperation(Logical.SetOperation operation, List<RexNode> conditions) {
    // Only in a union does every row of a branch reach the conditions.
    boolean union = operation.kind() == SqlKind.UNION;
    Parted parted =
        Parted.of(conditions, one -> !Scalars.hasSubquery(one) && (union || Hazards.isSafe(one)));
    List<Output> branches = new ArrayList<>();
    for (Output branch : operation.branches()) {
      Map<Integer, RexNode> own = new HashMap<>();
      for (int i = 0; i < branch.columns().size(); i++) {
        own.put(operation.layout().get(i), columns.reference(branch.columns().get(i)));
      }
      List<RexNode> renamed = Lists.map(parted.moving(), one -> Scalars.substitute(one, own));
      branches.add(branch.with(push(branch.relation(), renamed)));
    }
    return filter(
        new Logical.SetOperation(operation.kind(), operation.all(), branches, operation.layout()),
        parted.staying());
  }

  private Logical fullJoin(Logical.FullJoin join, List<RexNode> conditions) {
    for (int side = 0; side < 2; side++) {
      Logical kept = join.inputs().get(side);
      if (Lists.any(conditions, one -> Properties.rejectsNulls(one, kept.columns()))) {
        Member other = new Member(Member.Kind.LEFT, join.inputs().get(1 - side), join.on());
        return push(Logical.Joins.append(kept, other), conditions);
      }
    }
    return filter(join.map(input -> push(input, List.of()), UnaryOperator.identity()), conditions);
  }

  private static Logical filter(Logical input, List<RexNode> conditions) {
    return conditions.isEmpty() ? input : new Logical.Filter(input, conditions);
  }
}
