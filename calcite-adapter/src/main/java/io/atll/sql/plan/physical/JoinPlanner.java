package io.atll.sql.plan.physical;

import io.atll.sql.plan.access.Goal;
import io.atll.sql.plan.cost.Costs;
import io.atll.sql.plan.join.JoinGraph;
import io.atll.sql.plan.join.JoinSearch;
import io.atll.sql.plan.join.JoinTree;
import io.atll.sql.plan.logical.Hazards;
import io.atll.sql.plan.logical.Lists;
import io.atll.sql.plan.logical.Logical;
import io.atll.sql.plan.logical.Member;
import io.atll.sql.plan.logical.Scalars;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/** Plans one join graph: prices its members for a {@link JoinSearch}, and builds the tree found. */
final class JoinPlanner {
  private static final int MOST_PIPELINE_STARTS = 8;

  private final Optimizer optimizer;
  private final Logical.Joins joins;
  private final ImmutableBitSet needed;
  private final ImmutableBitSet read;
  private final JoinGraph graph;
  private final List<Candidate> members = new ArrayList<>();
  private final MemberProbes probes;

  JoinPlanner(Optimizer optimizer, Logical.Joins written, ImmutableBitSet needed) {
    this.optimizer = optimizer;
    this.joins = optimizer.optimizes() ? withoutIdleMembers(written, needed) : written;
    this.needed = needed;
    this.read = readColumns(joins, needed);
    this.graph = new JoinGraph(joins, optimizer.optimizes());
    this.probes = new MemberProbes(optimizer, graph.members(), members, read);
  }

  private static ImmutableBitSet readColumns(Logical.Joins joins, ImmutableBitSet needed) {
    ImmutableBitSet.Builder read = needed.rebuild().addAll(Scalars.columns(joins.expressions()));
    joins.inputs().forEach(member -> read.addAll(member.outerColumns()));
    return read.build();
  }

  /** A left join that can neither add a row nor gives a needed column does nothing. */
  private static Logical.Joins withoutIdleMembers(Logical.Joins joins, ImmutableBitSet needed) {
    Logical.Joins result = joins;
    for (int at = joins.members().size() - 1; at > 0; at--) {
      Member member = joins.members().get(at);
      if (member.kind() == Member.Kind.LEFT && member.matchesAtMostOnce()) {
        List<Member> others = new ArrayList<>(result.members());
        others.remove(at);
        Logical.Joins without = new Logical.Joins(others, joins.conditions());
        if (!readColumns(without, needed).intersects(member.relation().columns())) {
          result = without;
        }
      }
    }
    return result;
  }

  @Nullable Candidate plan(Goal goal) {
    if (joins.members().size() == 1) {
      return optimizer.meet(graph.members().get(0).relation(), needed, goal);
    }
    long sorted = graph.membership().of(goal.columns());
    if (Long.bitCount(sorted) > 1) {
      return null;
    }
    List<JoinTree> leaves = new ArrayList<>();
    for (Member member : graph.members()) {
      Candidate whole = optimizer.plan(member.relation(), read);
      leaves.add(new JoinTree.Leaf(members.size(), Math.max(1, whole.rows()), whole.cost()));
      members.add(whole);
    }
    JoinSearch search = new JoinSearch(graph, optimizer.estimates(), leaves, probes);
    if (goal.isOrdered()) {
      return sorted == 0 ? null : pipeline(search, Long.numberOfTrailingZeros(sorted), goal);
    } else if (!optimizer.optimizes()) {
      return assemble(search.asWritten(), members);
    }
    Candidate best = assemble(search.cheapest(), members);
    for (int start = 0; start < Math.min(members.size(), MOST_PIPELINE_STARTS); start++) {
      best = goal.rows() < best.rows() ? best.or(pipeline(search, start, goal)) : best;
    }
    return best.or(drivenBySubquery(goal));
  }

  private @Nullable Candidate pipeline(JoinSearch search, int start, Goal goal) {
    JoinTree tree = search.pipeline(start);
    if (tree == null) {
      return null;
    }
    Candidate whole = members.get(start);
    double share = goal.share(tree.rows());
    Candidate first =
        optimizer.meet(
            graph.members().get(start).relation(), read, goal.withRows(whole.rows() * share));
    if (first == null) {
      return null;
    }
    List<Candidate> inputs = new ArrayList<>(members);
    inputs.set(start, first);
    Candidate joined = assemble(tree, inputs);
    double cost = first.cost() + (tree.cost() - whole.cost()) * share;
    return new Candidate(joined.rows(), cost, joined.layout(), joined.builder());
  }

  /**
   * With {@code id IN (a few rows)}, the subquery's distinct values can be looked up in the outer
   * table, which a semi join would read whole. Null if no semi join is that small.
   */
  private @Nullable Candidate drivenBySubquery(Goal goal) {
    double largest = 0;
    for (int at = 0; at < members.size(); at++) {
      Member member = joins.members().get(at);
      if (member.kind() == Member.Kind.SEMI
          && members.get(at).rows() * Costs.SEEK < largest
          && !member.on().isEmpty()
          && Lists.all(member.on(), Hazards::isSafe)
          && member.equatedColumns().size() == member.on().size()) {
        List<Member> changed = new ArrayList<>(joins.members());
        changed.set(
            at,
            Member.inner(
                Logical.Aggregate.by(member.relation(), member.equatedColumns(), List.of())));
        return optimizer.meet(
            new Logical.Joins(changed, Lists.concat(member.on(), joins.conditions())),
            needed,
            goal);
      }
      largest = Math.max(largest, members.get(at).cost());
    }
    return null;
  }

  private Candidate assemble(JoinTree tree, List<Candidate> inputs) {
    return new JoinAssembly(graph.members(), inputs, probes, optimizer.optimizes())
        .assemble(tree, needed);
  }
}
