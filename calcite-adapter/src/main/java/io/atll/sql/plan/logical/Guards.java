package io.atll.sql.plan.logical;

import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.util.ImmutableBitSet;

/**
 * Works out, condition by condition in written order, which members must have been joined before
 * one may be evaluated. A join can guard an expression, by dropping the rows on which it would
 * fail. So one that can fail waits for every member that is linked to its own by an earlier
 * condition.
 */
public final class Guards {
  private final Membership membership;
  private final List<Long> linked = new ArrayList<>();

  public Guards(List<Member> members, Membership membership) {
    this.membership = membership;
    for (int at = 0; at < members.size(); at++) {
      Member member = members.get(at);
      ImmutableBitSet read = Scalars.columns(member.on()).union(member.relation().outerColumns());
      link(1L << at | membership.of(read));
    }
  }

  /** The members that an expression needs, given the conditions added so far. */
  public long needs(RexNode expression) {
    long read = membership.of(expression);
    if (Hazards.isSafe(expression)) {
      return read;
    }
    return read == 0 || Hazards.isVolatile(expression) ? membership.all() : reach(read);
  }

  public void add(RexNode condition) {
    link(needs(condition));
  }

  private void link(long members) {
    long group = reach(members);
    linked.removeIf(other -> (other & group) != 0);
    linked.add(group);
  }

  private long reach(long members) {
    long reached = members;
    for (long group : linked) {
      reached |= (group & members) == 0 ? 0 : group;
    }
    return reached;
  }
}
