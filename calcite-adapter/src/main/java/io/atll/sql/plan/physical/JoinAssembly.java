package io.atll.sql.plan.physical;

import io.atll.sql.exec.join.JoinKind;
import io.atll.sql.plan.join.JoinTree;
import io.atll.sql.plan.join.Step;
import io.atll.sql.plan.logical.Lists;
import io.atll.sql.plan.logical.Member;
import io.atll.sql.plan.logical.Scalars;
import java.util.List;
import org.apache.calcite.util.ImmutableBitSet;

/**
 * Turns a {@link JoinTree} into nodes.
 *
 * @param inputs the plan for each member that is not probed
 * @param hashed whether to use the keys that a join has, or compare every pair
 */
record JoinAssembly(
    List<Member> members, List<Candidate> inputs, MemberProbes probes, boolean hashed) {
  /** A cheaper scan is not worth a second plan. */
  private static final double LEAST_COST_TO_AVOID = 4_000;

  private static final int MOST_COUNTED_ROWS = 100_000;

  Candidate assemble(JoinTree tree, ImmutableBitSet wanted) {
    if (!(tree instanceof JoinTree.Pair pair)) {
      return inputs.get(((JoinTree.Leaf) tree).member());
    }
    Step step = pair.step();
    ImmutableBitSet above = wanted.union(Scalars.columns(step.after()));
    ImmutableBitSet below = above.union(Scalars.columns(step.matching()));
    Candidate joined;
    if (pair.method() == JoinTree.Method.PROBE) {
      ImmutableBitSet lateral = members.get(rightMember(pair)).relation().outerColumns();
      joined = probe(pair, assemble(pair.left(), below.union(lateral)));
    } else {
      Candidate left = assemble(pair.left(), below).keep(below);
      Candidate right = assemble(pair.right(), below).keep(below);
      int limit = breakEven(pair);
      joined = limit > 0 ? adaptive(pair, left, right, above, limit) : hash(pair, left, right);
    }
    return joined.filter(step.after(), pair.rows(), 0);
  }

  private Candidate probe(JoinTree.Pair pair, Candidate left) {
    Probe probe = probes.of(rightMember(pair), pair.step());
    boolean widens = pair.step().kind().addsColumns();
    return new Candidate(
        pair.rows(),
        pair.cost(),
        widens ? Lists.concat(left.layout(), probe.layout()) : left.layout(),
        scope -> probe.builder().build(kind(pair), left.build(scope), left.layout(), scope));
  }

  private Candidate hash(JoinTree.Pair pair, Candidate left, Candidate right) {
    return HashJoins.join(
        kind(pair),
        left,
        right,
        pair.step().matching(),
        hashed ? pair.step().keys() : List.of(),
        pair.method() == JoinTree.Method.HASH_LEFT,
        pair.rows(),
        pair.cost());
  }

  /** The most left rows for which probing would beat this hash join; 0 if it is not to be tried. */
  private int breakEven(JoinTree.Pair pair) {
    if (pair.method() != JoinTree.Method.HASH_LEFT
        || pair.step().keys().isEmpty()
        || !(pair.right() instanceof JoinTree.Leaf right)
        || right.cost() < LEAST_COST_TO_AVOID) {
      return 0;
    }
    double rows = right.cost() / probes.cost(right.member(), pair.step(), false);
    return (int) Math.min(rows, MOST_COUNTED_ROWS);
  }

  private Candidate adaptive(
      JoinTree.Pair pair, Candidate left, Candidate right, ImmutableBitSet wanted, int limit) {
    List<Integer> layout = hash(pair, left, right).keep(wanted).layout();
    return new Candidate(
        pair.rows(),
        pair.cost(),
        layout,
        scope -> {
          AdaptiveJoinNode.Counted counted = new AdaptiveJoinNode.Counted(left.build(scope));
          Candidate again = new Candidate(left.rows(), 0, left.layout(), same -> counted);
          return new AdaptiveJoinNode(
              counted,
              probe(pair, again).arrange(layout).build(scope),
              hash(pair, again, right).arrange(layout).build(scope),
              limit);
        });
  }

  private static int rightMember(JoinTree.Pair pair) {
    return ((JoinTree.Leaf) pair.right()).member();
  }

  private static JoinKind kind(JoinTree.Pair pair) {
    return JoinKind.valueOf(pair.step().kind().name());
  }
}
