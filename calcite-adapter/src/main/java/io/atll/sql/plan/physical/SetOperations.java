package io.atll.sql.plan.physical;

import io.atll.sql.exec.PlanNode;
import io.atll.sql.exec.set.DistinctNode;
import io.atll.sql.exec.set.RecursionNode;
import io.atll.sql.exec.set.SetOperationNode;
import io.atll.sql.exec.set.UnionNode;
import io.atll.sql.exec.set.WorkTableNode;
import io.atll.sql.plan.access.Goal;
import io.atll.sql.plan.cost.Costs;
import io.atll.sql.plan.logical.Lists;
import io.atll.sql.plan.logical.Logical;
import io.atll.sql.plan.logical.Output;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.util.ImmutableBitSet;

/** Plans UNION, INTERSECT, EXCEPT and recursion. */
final class SetOperations {
  /** How many rounds a recursion is assumed to run. */
  private static final double ROUNDS = 10;

  private final Optimizer optimizer;

  SetOperations(Optimizer optimizer) {
    this.optimizer = optimizer;
  }

  Candidate plan(Logical.SetOperation operation, ImmutableBitSet needed, Goal goal) {
    boolean appends = operation.kind() == SqlKind.UNION && operation.all();
    List<Integer> layout =
        Lists.filter(operation.layout(), column -> !appends || needed.get(column));
    List<Candidate> branches = new ArrayList<>();
    double rows = 0;
    double cost = 0;
    for (Output branch : operation.branches()) {
      List<Integer> own =
          Lists.map(layout, c -> branch.columns().get(operation.layout().indexOf(c)));
      Candidate one = optimizer.plan(new Output(branch.relation(), own), appends ? goal : Goal.ALL);
      branches.add(one);
      rows += one.rows();
      cost += one.cost() + (appends ? 0 : one.rows() * Costs.HASH_BUILD);
    }
    if (operation.kind() == SqlKind.UNION) {
      Candidate all =
          new Candidate(
              rows, cost, layout, s -> new UnionNode(Lists.map(branches, b -> b.build(s))));
      return appends ? all : all.then(rows, 0, layout, (node, scope) -> new DistinctNode(node));
    }
    SetOperationNode.Kind kind =
        SetOperationNode.Kind.valueOf(operation.kind().name() + (operation.all() ? "_ALL" : ""));
    return new Candidate(
        branches.get(0).rows(),
        cost,
        layout,
        scope -> {
          PlanNode result = branches.get(0).build(scope);
          for (Candidate branch : branches.subList(1, branches.size())) {
            result = new SetOperationNode(kind, result, branch.build(scope));
          }
          return result;
        });
  }

  Candidate plan(Logical.Recursive recursive) {
    Candidate seed = optimizer.plan(recursive.seed(), Goal.ALL);
    Candidate step = optimizer.plan(recursive.step(), Goal.ALL);
    return seed.then(
        seed.rows() + step.rows() * ROUNDS,
        step.cost() * ROUNDS,
        recursive.layout(),
        (first, scope) -> {
          WorkTableNode table = new WorkTableNode(first);
          PlanNode repeated = step.build(scope.withWorkTable(recursive.workTable(), table));
          return new RecursionNode(first, repeated, table, recursive.all());
        });
  }
}
