package io.atll.sql.exec.join;

import io.atll.sql.exec.Columns;
import io.atll.sql.exec.Execution;
import io.atll.sql.exec.Expressions;
import io.atll.sql.exec.Operator;
import io.atll.sql.exec.PlanNode;
import io.atll.sql.exec.ReadAhead;
import io.atll.sql.exec.hash.KeyPair;
import io.atll.sql.expression.Expression;
import io.atll.sql.vector.Batch;
import io.atll.sql.vector.Vector;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Holds the right input in a hash table and probes it with the left. With no keys every pair is a
 * candidate, which makes it a nested loop. It promises no order, because it may spill.
 */
public final class HashJoinNode extends PlanNode {
  final JoinKind kind;
  final PlanNode left;
  final PlanNode right;
  final List<KeyPair> keys;
  final List<Expression> leftKeys;
  final List<Expression> rightKeys;
  final @Nullable Expression residual;

  /**
   * Joins two inputs.
   *
   * @param keys each side over its own input's columns
   * @param residual a further condition for a match, over the left and then the right columns
   */
  public HashJoinNode(
      JoinKind kind,
      PlanNode left,
      PlanNode right,
      List<KeyPair> keys,
      @Nullable Expression residual) {
    super(kind.columns(left.types(), right.types()), List.of(left, right));
    if (kind == JoinKind.NULL_AWARE_ANTI && (keys.size() != 1 || residual != null)) {
      throw new IllegalArgumentException("A null-aware anti join has one key and no residual");
    }
    this.kind = kind;
    this.left = left;
    this.right = right;
    this.keys = List.copyOf(keys);
    this.leftKeys = KeyPair.lefts(keys);
    this.rightKeys = KeyPair.rights(keys);
    this.residual = residual;
  }

  @Override
  public List<String> names() {
    return kind.columns(left.names(), right.names());
  }

  @Override
  public String describe() {
    List<String> leftNames = left.names();
    List<String> rightNames = right.names();
    StringJoiner condition = new StringJoiner(" AND ", " on ", "").setEmptyValue("");
    for (KeyPair key : keys) {
      condition.add(
          key.left().describe(leftNames)
              + (key.nullsMatch() ? " IS NOT DISTINCT FROM " : " = ")
              + key.right().describe(rightNames));
    }
    String rest = residual == null ? "" : residual.describe(Columns.concat(leftNames, rightNames));
    return keys.isEmpty()
        ? "Nested loop " + kind.describe() + (rest.isEmpty() ? "" : " on " + rest)
        : "Hash " + kind.describe() + condition + (rest.isEmpty() ? "" : " where " + rest);
  }

  @Override
  protected Operator operator(Execution execution) {
    Operator probe = left.open(execution);
    // With no keys the right rows may be read over several calls, which rules out reading ahead.
    Operator build = keys.isEmpty() ? right.open(execution) : ReadAhead.open(right, execution);
    if (kind == JoinKind.NULL_AWARE_ANTI) {
      NullRules rules = new NullRules(execution);
      probe = probe.map(isShareable(), rules::admit);
      build = build.map(false, rules::observe);
    }
    return new HashJoin(this, probe, build, execution, 0);
  }

  boolean isShareable() {
    return Expressions.areShareable(leftKeys) && (residual == null || residual.isShareable());
  }

  /** Reduces NOT IN to an anti join. A join with keys reads all of the right before any left. */
  private final class NullRules {
    private final Execution execution;
    private boolean anyRight;
    private boolean anyRightNull;

    NullRules(Execution execution) {
      this.execution = execution;
    }

    Batch observe(Batch rows) {
      Vector key = rightKeys.get(0).evaluate(rows, execution);
      anyRight = true;
      anyRightNull |= rows.where(key::isNull).size() > 0;
      return rows;
    }

    Batch admit(Batch rows) {
      if (!anyRight) {
        return rows;
      }
      Vector key = leftKeys.get(0).evaluate(rows, execution);
      return rows.where(i -> !anyRightNull && !key.isNull(i));
    }
  }
}
