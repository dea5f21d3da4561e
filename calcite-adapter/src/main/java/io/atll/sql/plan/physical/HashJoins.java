package io.atll.sql.plan.physical;

import io.atll.sql.exec.hash.KeyPair;
import io.atll.sql.exec.join.HashJoinNode;
import io.atll.sql.exec.join.JoinKind;
import io.atll.sql.plan.cost.Costs;
import io.atll.sql.plan.join.Step;
import io.atll.sql.plan.logical.Compare;
import io.atll.sql.plan.logical.Lists;
import io.atll.sql.plan.logical.Logical;
import io.atll.sql.plan.logical.Scalars;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.util.ImmutableBitSet;

/** Builds hash joins, which with no keys are nested loops. */
final class HashJoins {
  private HashJoins() {}

  static Candidate full(Optimizer optimizer, Logical.FullJoin join, ImmutableBitSet needed) {
    ImmutableBitSet read = needed.union(Scalars.columns(join.on()));
    Candidate left = optimizer.plan(join.left(), read).keep(read);
    Candidate right = optimizer.plan(join.right(), read).keep(read);
    List<Step.Key> keys =
        optimizer.optimizes()
            ? Step.keys(join.on(), join.left().columns(), join.right().columns())
            : List.of();
    double rows = left.rows() + right.rows();
    double cost = left.cost() + right.cost() + rows * Costs.HASH_BUILD;
    return join(
        JoinKind.FULL, left, right, join.on(), keys, left.rows() < right.rows(), rows, cost);
  }

  /**
   * Joins two inputs.
   *
   * @param holdLeft whether the hash table is of the left rows
   */
  static Candidate join(
      JoinKind kind,
      Candidate left,
      Candidate right,
      List<RexNode> matching,
      List<Step.Key> keys,
      boolean holdLeft,
      double rows,
      double cost) {
    Candidate streamed = holdLeft ? right : left;
    Candidate held = holdLeft ? left : right;
    List<Integer> both = Lists.concat(streamed.layout(), held.layout());
    List<RexNode> residual = new ArrayList<>(matching);
    keys.forEach(key -> residual.remove(key.condition()));
    return new Candidate(
        rows,
        cost,
        kind == JoinKind.SEMI || kind == JoinKind.ANTI ? left.layout() : both,
        scope -> {
          List<KeyPair> pairs = new ArrayList<>();
          for (Step.Key key : keys) {
            Compare sides = holdLeft ? key.sides().reversed() : key.sides();
            pairs.add(
                new KeyPair(
                    scope.compile(sides.left(), streamed.layout()),
                    scope.compile(sides.right(), held.layout()),
                    sides.kind() == SqlKind.IS_NOT_DISTINCT_FROM));
          }
          return new HashJoinNode(
              holdLeft ? mirror(kind) : kind,
              streamed.build(scope),
              held.build(scope),
              pairs,
              scope.compileAll(residual, both));
        });
  }

  private static JoinKind mirror(JoinKind kind) {
    return switch (kind) {
      case LEFT -> JoinKind.RIGHT;
      case SEMI -> JoinKind.RIGHT_SEMI;
      case ANTI -> JoinKind.RIGHT_ANTI;
      default -> kind;
    };
  }
}
