package io.atll.sql.plan.rewrite;

import io.atll.sql.plan.logical.Hazards;
import io.atll.sql.plan.logical.Lists;
import io.atll.sql.plan.logical.Logical;
import io.atll.sql.plan.logical.Member;
import io.atll.sql.plan.logical.Properties;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.util.ImmutableBitSet;

/**
 * Makes a join graph as free as it can be: takes in the joins and filters of its inner members, and
 * makes an outer join inner where a condition would drop the rows that it pads.
 */
final class JoinMerging {
  private JoinMerging() {}

  /** The graph with further conditions after its own. */
  static Logical.Joins merge(Logical.Joins joins, List<RexNode> further) {
    List<Member> members = new ArrayList<>(joins.members());
    Deque<RexNode> conditions = new ArrayDeque<>(Lists.concat(joins.conditions(), further));
    // From the right: what is learned of a member bears only on those before it.
    int at = members.size() - 1;
    while (at >= 0) {
      Member member = members.get(at);
      Logical relation = member.relation();
      List<RexNode> earlier;
      if (actsAsInner(member, conditions)) {
        members.set(at, Member.inner(relation));
        earlier = member.on();
      } else if (member.kind() != Member.Kind.INNER || !isOpen(relation, members.size())) {
        at--;
        continue;
      } else if (relation instanceof Logical.Joins inner) {
        members.remove(at);
        members.addAll(at, inner.members());
        at += inner.members().size() - 1;
        earlier = inner.conditions();
      } else {
        members.set(at, Member.inner(relation.inputs().get(0)));
        earlier = relation.expressions();
      }
      for (int i = earlier.size() - 1; i >= 0; i--) {
        conditions.addFirst(earlier.get(i));
      }
    }
    return new Logical.Joins(members, List.copyOf(conditions));
  }

  private static boolean actsAsInner(Member member, Deque<RexNode> conditions) {
    boolean same =
        switch (member.kind()) {
          case INNER, ANTI -> false;
          case SEMI -> member.matchesAtMostOnce();
          case LEFT -> {
            ImmutableBitSet padded = member.relation().columns();
            yield conditions.stream().anyMatch(one -> Properties.rejectsNulls(one, padded));
          }
        };
    // Its ON goes first among the conditions, ahead of any that guarded it.
    return same && Lists.all(member.on(), Hazards::isSafe);
  }

  private static boolean isOpen(Logical relation, int members) {
    boolean fits =
        relation instanceof Logical.Joins inner
            ? members - 1 + inner.members().size() <= Logical.Joins.MAX_MEMBERS
            : relation instanceof Logical.Filter;
    return fits
        && !Lists.any(relation.expressions(), Hazards::isVolatile)
        && !isLateralHazard(relation);
  }

  /** Whether the relation can fail on a row from outside, which earlier conditions would drop. */
  private static boolean isLateralHazard(Logical relation) {
    return !Lists.all(relation.expressions(), Hazards::isSafe)
        && !relation.outerColumns().isEmpty();
  }
}
