package io.atll.sql.plan.physical;

import io.atll.sql.exec.join.JoinKind;
import io.atll.sql.plan.access.Goal;
import io.atll.sql.plan.cost.Costs;
import io.atll.sql.plan.join.JoinGraph;
import io.atll.sql.plan.join.JoinSearch;
import io.atll.sql.plan.join.JoinTree;
import io.atll.sql.plan.join.Step;
import io.atll.sql.plan.logical.Hazards;
import io.atll.sql.plan.logical.Lists;
import io.atll.sql.plan.logical.Logical;
import io.atll.sql.plan.logical.Member;
import io.atll.sql.plan.logical.Scalars;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/** Plans one join graph: prices its members for a {@link JoinSearch}, and builds the tree found. */
final class JoinPlanner {
  /** Each level of probes plans all that lies below it several times more. */
  private static final int DEEPEST_PROBE = 2;

  private static final int MOST_PROBED_OPERATORS = 24;
  private static final int MOST_PIPELINE_STARTS = 8;

  private record ProbeKey(int member, List<RexNode> matching) {}

  private final Optimizer optimizer;
  private final Logical.Joins joins;
  private final ImmutableBitSet needed;
  private final ImmutableBitSet read;
  private final JoinGraph graph;
  private final List<Candidate> members = new ArrayList<>();
  private final Map<ProbeKey, Probe> probes = new HashMap<>();

  JoinPlanner(Optimizer optimizer, Logical.Joins written, ImmutableBitSet needed) {
    this.optimizer = optimizer;
    this.joins = optimizer.optimizes() ? withoutIdleMembers(written, needed) : written;
    this.needed = needed;
    this.read = readColumns(joins, needed);
    this.graph = new JoinGraph(joins, optimizer.optimizes());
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
    JoinSearch search = new JoinSearch(graph, optimizer.estimates(), leaves, this::probeCost);
    if (goal.isOrdered()) {
      return sorted == 0 ? null : pipeline(search, Long.numberOfTrailingZeros(sorted), goal);
    } else if (!optimizer.optimizes()) {
      return assemble(search.asWritten(), needed, members);
    }
    Candidate best = assemble(search.cheapest(), needed, members);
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
    Candidate joined = assemble(tree, needed, inputs);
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

  private double probeCost(int member, Step step, boolean lateral) {
    if (!lateral
        && (step.matching().isEmpty()
            || !optimizer.optimizes()
            || optimizer.probeDepth >= DEEPEST_PROBE
            || !isRepeatable(graph.members().get(member).relation()))) {
      return Double.POSITIVE_INFINITY;
    }
    Probe probe = probe(member, step);
    // Reading a member whole for each row is never worth the risk of a low estimate.
    if (!lateral && probe.cost() > members.get(member).cost() * 0.5) {
      return Double.POSITIVE_INFINITY;
    }
    return step.kind().addsColumns()
        ? probe.cost()
        : Math.min(probe.cost(), Costs.SEEK + probe.cost() / Math.max(1, probe.rows()));
  }

  /** Whether the relation gives the same rows each time, and is small enough to plan again. */
  private static boolean isRepeatable(Logical relation) {
    return operators(relation) <= MOST_PROBED_OPERATORS
        && !relation.anyExpression(Hazards::isVolatile);
  }

  private static int operators(Logical relation) {
    int count = 1;
    for (Logical input : relation.inputs()) {
      count += operators(input);
    }
    return count;
  }

  private Probe probe(int member, Step step) {
    ProbeKey key = new ProbeKey(member, step.matching());
    Probe probe = probes.get(key);
    if (probe == null) {
      Logical relation = optimizer.filter(graph.members().get(member).relation(), step.matching());
      ImmutableBitSet wanted = step.kind().addsColumns() ? read : ImmutableBitSet.of();
      probe = optimizer.scans().lookup(relation, wanted);
      if (probe == null) {
        optimizer.probeDepth++;
        probe = Probe.restarting(optimizer.plan(relation, wanted), relation.outerColumns());
        optimizer.probeDepth--;
      }
      probes.put(key, probe);
    }
    return probe;
  }

  private Candidate assemble(JoinTree tree, ImmutableBitSet wanted, List<Candidate> inputs) {
    if (!(tree instanceof JoinTree.Pair pair)) {
      return inputs.get(((JoinTree.Leaf) tree).member());
    }
    Step step = pair.step();
    JoinKind kind = JoinKind.valueOf(step.kind().name());
    ImmutableBitSet below =
        wanted.union(Scalars.columns(Lists.concat(step.matching(), step.after())));
    Candidate joined;
    if (pair.method() == JoinTree.Method.PROBE) {
      int member = ((JoinTree.Leaf) pair.right()).member();
      Probe probe = probe(member, step);
      below = below.union(graph.members().get(member).relation().outerColumns());
      Candidate left = assemble(pair.left(), below, inputs);
      joined =
          new Candidate(
              pair.rows(),
              pair.cost(),
              step.kind().addsColumns()
                  ? Lists.concat(left.layout(), probe.layout())
                  : left.layout(),
              scope -> probe.builder().build(kind, left.build(scope), left.layout(), scope));
    } else {
      joined =
          HashJoins.join(
              kind,
              assemble(pair.left(), below, inputs).keep(below),
              assemble(pair.right(), below, inputs).keep(below),
              step.matching(),
              optimizer.optimizes() ? step.keys() : List.of(),
              pair.method() == JoinTree.Method.HASH_LEFT,
              pair.rows(),
              pair.cost());
    }
    return joined.filter(step.after(), pair.rows(), 0);
  }
}
