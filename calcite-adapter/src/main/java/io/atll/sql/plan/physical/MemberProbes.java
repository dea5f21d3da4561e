package io.atll.sql.plan.physical;

import io.atll.sql.plan.cost.Costs;
import io.atll.sql.plan.join.JoinSearch;
import io.atll.sql.plan.join.Step;
import io.atll.sql.plan.logical.Hazards;
import io.atll.sql.plan.logical.Logical;
import io.atll.sql.plan.logical.Member;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.util.ImmutableBitSet;

/** Plans and prices the reading of a join's members for one left row at a time. */
final class MemberProbes implements JoinSearch.Probes {
  /** Each level of probes plans all that lies below it several times more. */
  private static final int DEEPEST_PROBE = 2;

  private static final int MOST_PROBED_OPERATORS = 24;

  private record Key(int member, List<RexNode> matching) {}

  private final Optimizer optimizer;
  private final List<Member> members;
  private final List<Candidate> wholes;
  private final ImmutableBitSet read;
  private final Map<Key, Probe> probes = new HashMap<>();

  /** Takes, for each member, the plan that reads it whole. */
  MemberProbes(
      Optimizer optimizer, List<Member> members, List<Candidate> wholes, ImmutableBitSet read) {
    this.optimizer = optimizer;
    this.members = members;
    this.wholes = wholes;
    this.read = read;
  }

  @Override
  public double cost(int member, Step step, boolean lateral) {
    if (!lateral
        && (step.matching().isEmpty()
            || !optimizer.optimizes()
            || optimizer.probeDepth >= DEEPEST_PROBE
            || !isRepeatable(members.get(member).relation()))) {
      return Double.POSITIVE_INFINITY;
    }
    Probe probe = of(member, step);
    // Reading most of a member for each row is never worth the risk of a low estimate.
    if (!lateral && probe.cost() > wholes.get(member).cost() / 2) {
      return Double.POSITIVE_INFINITY;
    }
    return step.kind().addsColumns()
        ? probe.cost()
        : Math.min(probe.cost(), Costs.SEEK + probe.cost() / Math.max(1, probe.rows()));
  }

  Probe of(int member, Step step) {
    Key key = new Key(member, step.matching());
    Probe probe = probes.get(key);
    if (probe == null) {
      Logical relation = optimizer.filter(members.get(member).relation(), step.matching());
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
}
