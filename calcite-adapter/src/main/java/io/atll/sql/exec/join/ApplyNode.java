package io.atll.sql.exec.join;

import io.atll.sql.exec.Binding;
import io.atll.sql.exec.Execution;
import io.atll.sql.exec.Expressions;
import io.atll.sql.exec.Operator;
import io.atll.sql.exec.PlanNode;
import io.atll.sql.vector.Batch;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs the right plan for each left row, as LATERAL does. It keeps the left rows' order. */
public final class ApplyNode extends PlanNode {
  private final JoinKind kind;
  private final PlanNode left;
  private final PlanNode right;
  private final List<Binding> bindings;

  /**
   * Joins each left row with what the right plan gives for it.
   *
   * @param kind INNER, LEFT, SEMI or ANTI
   * @param bindings over the left row
   */
  public ApplyNode(JoinKind kind, PlanNode left, PlanNode right, List<Binding> bindings) {
    super(kind.columns(left.types(), right.types()), List.of(left, right));
    this.kind = kind;
    this.left = left;
    this.right = right;
    this.bindings = List.copyOf(bindings);
  }

  @Override
  public List<String> names() {
    return kind.columns(left.names(), right.names());
  }

  @Override
  public String describe() {
    return "Lateral " + kind.describe() + Binding.describe(bindings, left.names());
  }

  @Override
  protected Operator operator(Execution execution) {
    return new Apply(left.open(execution), execution);
  }

  private final class Apply implements Operator {
    private final Operator outer;
    private final Execution execution;
    private Batch rows = Batch.of(0);
    private Batch values = rows;
    private int position;
    private @Nullable Operator inner;
    private @Nullable Matches matches;

    Apply(Operator outer, Execution execution) {
      this.outer = outer;
      this.execution = execution;
    }

    @Override
    public @Nullable Batch next(int wanted) {
      while (true) {
        execution.checkCancelled();
        if (position == rows.size()) {
          Batch following = outer.next(wanted);
          if (following == null) {
            return null;
          }
          rows = following;
          values = Expressions.evaluate(Binding.values(bindings), rows, execution);
          position = 0;
        }
        Batch output = advance(wanted);
        if (output.size() > 0) {
          return output;
        }
      }
    }

    @Override
    public void close() {
      outer.close();
      if (inner != null) {
        inner.close();
      }
    }

    private Batch advance(int wanted) {
      if (inner == null || matches == null) {
        Binding.set(bindings, values.row(position), execution);
        inner = right.open(execution);
        matches = new Matches(kind, null, rows.slice(position, 1), execution);
      }
      Batch found = matches.isDecided(0) ? null : inner.next(kind.givesPairs() ? wanted : 1);
      if (found == null) {
        inner.close();
        inner = null;
        position++;
        return matches.take(Batch.ofNulls(right.types(), 0), 1, null);
      }
      for (int i = 0; i < found.size(); i++) {
        matches.add(0, i);
      }
      return matches.take(found, 0, null);
    }
  }
}
