package io.atll.sql.exec.set;

import io.atll.sql.exec.Execution;
import io.atll.sql.exec.Operator;
import io.atll.sql.exec.PlanNode;
import io.atll.sql.spill.RowStore;
import io.atll.sql.vector.Batch;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A recursive WITH: the seed's rows, and then the step's again and again until a round adds none.
 * It streams, so a LIMIT above it ends an endless recursion.
 */
public final class RecursionNode extends PlanNode {
  private final PlanNode seed;
  private final PlanNode step;
  private final WorkTableNode workTable;
  private final boolean all;

  /**
   * Repeats a step.
   *
   * @param workTable the leaf through which the step reads the round before
   * @param all whether to keep rows that were given before, as UNION ALL does
   */
  public RecursionNode(PlanNode seed, PlanNode step, WorkTableNode workTable, boolean all) {
    super(seed.types(), List.of(seed, step));
    this.seed = seed;
    this.step = step;
    this.workTable = workTable;
    this.all = all;
  }

  @Override
  public List<String> names() {
    return workTable.names();
  }

  @Override
  public String describe() {
    return all ? "Recursive union all" : "Recursive union";
  }

  @Override
  protected Operator operator(Execution execution) {
    return new Recursion(execution);
  }

  private final class Recursion implements Operator {
    private final Execution execution;
    private final @Nullable SeenRows seen;
    private Operator round;
    private RowStore added;
    private @Nullable RowStore previous;

    Recursion(Execution execution) {
      this.execution = execution;
      this.seen = all ? null : new SeenRows(types(), execution);
      this.added = new RowStore(types(), execution.workspace());
      this.round = open(seed);
    }

    @Override
    public @Nullable Batch next(int wanted) {
      Batch batch;
      while ((batch = round.next(wanted)) == null) {
        if (added.size() == 0) {
          return null;
        }
        endRound();
        previous = added;
        added = new RowStore(types(), execution.workspace());
        workTable.round(execution).rows = previous;
        round = open(step);
      }
      added.append(batch);
      return batch;
    }

    @Override
    public void close() {
      endRound();
      added.close();
      if (seen != null) {
        seen.close();
      }
    }

    private Operator open(PlanNode plan) {
      return seen == null ? plan.open(execution) : seen.unseen(plan.open(execution));
    }

    private void endRound() {
      round.close();
      if (previous != null) {
        previous.close();
      }
    }
  }
}
