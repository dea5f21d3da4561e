package io.atll.sql.plan.rewrite;

import io.atll.sql.dialect.RexFacts;
import io.atll.sql.plan.logical.Compare;
import io.atll.sql.plan.logical.Equivalences;
import io.atll.sql.plan.logical.Guards;
import io.atll.sql.plan.logical.Hazards;
import io.atll.sql.plan.logical.Lists;
import io.atll.sql.plan.logical.Logical;
import io.atll.sql.plan.logical.Member;
import io.atll.sql.plan.logical.Membership;
import io.atll.sql.plan.logical.Scalars;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/** Hands a join graph's conditions, and those that follow from them, to its members. */
final class JoinPushdown {
  private final Pushdown pushdown;
  private final List<Member> members;
  private final List<RexNode> conditions;
  private final Membership membership;
  private final List<List<RexNode>> handed = new ArrayList<>();

  JoinPushdown(Pushdown pushdown, List<Member> members, List<RexNode> conditions) {
    this.pushdown = pushdown;
    this.members = members;
    this.conditions = conditions;
    this.membership = new Membership(members);
    members.forEach(member -> handed.add(new ArrayList<>()));
  }

  Logical result() {
    if (members.size() == 1) {
      return pushdown.push(members.get(0).relation(), conditions);
    }
    List<RexNode> staying = new ArrayList<>();
    Guards guards = new Guards(members, membership);
    for (RexNode condition : conditions) {
      if (!hand(condition, guards.needs(condition))) {
        staying.add(condition);
        guards.add(condition);
      }
    }
    copyAcrossEqualities();
    List<Member> filtered = new ArrayList<>();
    for (int i = 0; i < members.size(); i++) {
      Member member = members.get(i);
      long others = ~(1L << i);
      Parted on = Parted.of(member.on(), one -> (membership.of(one) & others) == 0);
      Logical relation = pushdown.push(member.relation(), Lists.concat(handed.get(i), on.moving()));
      filtered.add(new Member(member.kind(), relation, on.staying()));
    }
    return new Logical.Joins(filtered, staying);
  }

  /** Returns whether the condition itself went to a member; else what it implies may have. */
  private boolean hand(RexNode condition, long needs) {
    long read = membership.of(condition);
    boolean single = Long.bitCount(read) == 1;
    for (long rest = read; rest != 0; rest &= rest - 1) {
      int at = Long.numberOfTrailingZeros(rest);
      if (members.get(at).kind() != Member.Kind.INNER) {
        continue;
      }
      if (!single) {
        RexNode implied = Conditions.implied(condition, membership.columns(at));
        if (implied != null) {
          handed.get(at).addAll(Scalars.conjuncts(implied));
        }
      } else if (needs == read) {
        handed.get(at).add(condition);
        return true;
      } else if (RexFacts.isDeterministic(condition)) {
        handed.get(at).add(Scalars.predicate(Scalars.PRESCREEN, condition));
      }
    }
    return false;
  }

  /** From {@code a = b AND a < 5} follows {@code b < 5}, also where {@code a = b} is in an ON. */
  private void copyAcrossEqualities() {
    ImmutableBitSet all = membership.allColumns();
    Equivalences equal = new Equivalences(conditions, all);
    Map<RexInputRef, List<RexNode>> restrictions = new HashMap<>();
    for (RexNode condition : conditions) {
      RexInputRef column = restrictedColumn(condition, all);
      if (column != null) {
        for (RexInputRef other : equal.of(column)) {
          RexNode copy = Scalars.substitute(condition, Map.of(column.getIndex(), other));
          restrictions.computeIfAbsent(other, key -> new ArrayList<>()).add(copy);
          int at = membership.indexOf(other.getIndex());
          if (members.get(at).kind() == Member.Kind.INNER) {
            handed.get(at).add(copy);
          }
        }
      }
    }
    for (int at = 0; at < members.size(); at++) {
      for (RexNode condition : members.get(at).on()) {
        Compare compare = Compare.ofColumn(condition, membership.columns(at));
        if (compare != null && compare.equatesColumns()) {
          RexInputRef outer = (RexInputRef) compare.right();
          for (RexNode known : restrictions.getOrDefault(outer, List.of())) {
            handed.get(at).add(Scalars.substitute(known, Map.of(outer.getIndex(), compare.left())));
          }
        }
      }
    }
  }

  /** The one column that a comparison, or an OR of them, compares with values from outside. */
  private static @Nullable RexInputRef restrictedColumn(RexNode condition, ImmutableBitSet all) {
    RexNode column = null;
    for (RexNode term : Scalars.disjuncts(condition)) {
      Compare compare = Compare.ofColumn(term, all);
      if (compare == null
          || !Scalars.operands(term).contains(compare.left())
          || (column != null && !column.equals(compare.left()))) {
        return null;
      }
      column = compare.left();
    }
    return Hazards.isSafe(condition) && !Scalars.hasSubquery(condition)
        ? (RexInputRef) column
        : null;
  }
}
