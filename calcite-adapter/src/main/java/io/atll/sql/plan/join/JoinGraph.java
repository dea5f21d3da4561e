package io.atll.sql.plan.join;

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
import java.util.List;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.util.ImmutableBitSet;

/**
 * Which sets of members may be joined, and on what.
 *
 * <p>Inner members join in any order. The others (outer, semi, anti and lateral) are dependent:
 * each joins by itself, on the right, to any set that holds the members which it needs. A condition
 * falls due at the first join that has all the members which it needs.
 */
public final class JoinGraph {
  /** Every two columns of a set make a join to consider, so a larger one is left as written. */
  private static final int LARGEST_EQUAL_SET = 8;

  private record Link(RexNode condition, long needs) {}

  /** Columns that are equal in the result, and the members that they belong to. */
  private record EqualSet(List<RexInputRef> columns, long members) {}

  private final List<Member> members;
  private final Membership membership;
  private final List<Link> links = new ArrayList<>();
  private final List<EqualSet> equalSets = new ArrayList<>();
  private final long[] prerequisites;
  private final long[] neighbours;
  private long dependent;
  private long lateral;

  /**
   * Analyses a join.
   *
   * @param infer whether to use equalities that follow from those written
   */
  public JoinGraph(Logical.Joins joins, boolean infer) {
    members = new ArrayList<>(joins.members());
    membership = new Membership(members);
    prerequisites = new long[members.size()];
    neighbours = new long[members.size()];
    ImmutableBitSet.Builder inner = ImmutableBitSet.builder();
    for (int at = 0; at < members.size(); at++) {
      classify(at);
      if (!isDependent(1L << at)) {
        inner.addAll(membership.columns(at));
      }
    }
    Guards guards = new Guards(members, membership);
    for (RexNode condition : joins.conditions()) {
      long needs = guards.needs(condition);
      add(condition, needs == 0 ? membership.all() : needs);
      guards.add(condition);
    }
    if (infer) {
      for (List<RexInputRef> set : new Equivalences(joins.conditions(), inner.build()).all()) {
        if (set.size() <= LARGEST_EQUAL_SET) {
          long owners = membership.of(Scalars.columns(set));
          equalSets.add(new EqualSet(set, owners));
          connect(owners);
        }
      }
    }
  }

  private void classify(int at) {
    Member member = members.get(at);
    long read = membership.of(member.relation().outerColumns());
    if (read == 0 && member.kind() == Member.Kind.INNER) {
      return;
    }
    dependent |= 1L << at;
    lateral |= read == 0 ? 0 : 1L << at;
    boolean guarded = read != 0 || !Lists.all(member.on(), Hazards::isSafe);
    read |= membership.of(Scalars.columns(member.on()));
    prerequisites[at] = guarded ? Membership.first(at) : read & ~(1L << at);
    connect(prerequisites[at] | 1L << at);
  }

  private void add(RexNode condition, long needs) {
    if (Long.bitCount(needs) == 1 && !isDependent(needs)) {
      int at = Long.numberOfTrailingZeros(needs);
      members.set(
          at, Member.inner(Logical.Filter.of(members.get(at).relation(), List.of(condition))));
    } else {
      links.add(new Link(condition, needs));
      connect(needs);
    }
  }

  private void connect(long set) {
    for (long rest = set; rest != 0; rest &= rest - 1) {
      neighbours[Long.numberOfTrailingZeros(rest)] |= set;
    }
  }

  public List<Member> members() {
    return members;
  }

  public Membership membership() {
    return membership;
  }

  /** Whether the set is one member that cannot stand by itself. */
  boolean isDependent(long set) {
    return Long.bitCount(set) == 1 && (set & dependent) != 0;
  }

  boolean isLateral(long set) {
    return Long.bitCount(set) == 1 && (set & lateral) != 0;
  }

  /** Whether the two may be joined with the sets on these sides. */
  boolean canJoin(long left, long right) {
    return !isDependent(left)
        && (!isDependent(right) || (prerequisites[Long.numberOfTrailingZeros(right)] & ~left) == 0);
  }

  /** A quick test that is true of any two sets with a condition between them. */
  boolean areNeighbours(long left, long right) {
    for (long rest = right; rest != 0; rest &= rest - 1) {
      if ((neighbours[Long.numberOfTrailingZeros(rest)] & left) != 0) {
        return true;
      }
    }
    return false;
  }

  /** The columns that are equal to one in the result, itself included. */
  List<RexInputRef> equalTo(RexInputRef column) {
    for (EqualSet set : equalSets) {
      if (set.columns().contains(column)) {
        return set.columns();
      }
    }
    return List.of(column);
  }

  Step step(long left, long right) {
    boolean joinsLate = isDependent(right);
    List<RexNode> due = new ArrayList<>();
    for (Link link : links) {
      long needs = link.needs();
      if ((needs & ~(left | right)) == 0
          && (needs & right) != 0
          && (joinsLate || (needs & left) != 0)) {
        due.add(link.condition());
      }
    }
    Member member = members.get(Long.numberOfTrailingZeros(right));
    if (joinsLate && member.kind() != Member.Kind.INNER) {
      return step(member.kind(), member.on(), due, left, right);
    }
    for (EqualSet set : equalSets) {
      if ((set.members() & left) != 0 && (set.members() & right) != 0) {
        equate(set, left, right, due);
      }
    }
    return step(Member.Kind.INNER, due, List.of(), left, right);
  }

  private Step step(
      Member.Kind kind, List<RexNode> matching, List<RexNode> after, long left, long right) {
    ImmutableBitSet read = Scalars.columns(matching);
    List<Step.Key> keys =
        Step.keys(matching, membership.within(read, left), membership.within(read, right));
    return new Step(kind, matching, keys, after);
  }

  /**
   * Leaves one equality of a set between two sides, each of which has made its own columns equal.
   * So with {@code a = b AND b = c}, a can join c before b has joined either.
   */
  private void equate(EqualSet set, long left, long right, List<RexNode> due) {
    List<RexInputRef> equal = set.columns();
    List<RexNode> written =
        Lists.filter(
            due,
            condition -> {
              Compare compare = Compare.of(condition);
              return compare != null
                  && compare.equatesColumns()
                  && equal.contains(compare.left())
                  && equal.contains(compare.right());
            });
    if (written.isEmpty()) {
      due.add(
          Scalars.predicate(SqlStdOperatorTable.EQUALS, first(equal, left), first(equal, right)));
    } else if (equal.size() == Long.bitCount(set.members())) {
      // Two columns of one member would not have been made equal.
      written.subList(1, written.size()).forEach(due::remove);
    }
  }

  private RexInputRef first(List<RexInputRef> columns, long set) {
    return Lists.filter(columns, column -> (membership.of(column) & set) != 0).get(0);
  }
}
