package io.atll.sql.exec;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement that streams the rows of a plan, one at a time if the plan is made that way. */
public final class Query extends Executable {
  private static final int FIRST_BATCH_ROWS = 64;

  private final PlanNode plan;

  public Query(PlanNode plan, List<? extends Step> subqueries) {
    super(plan, subqueries);
    this.plan = plan;
  }

  @Override
  protected Outcome run(Execution execution, long maxRows, @Nullable List<Integer> keyColumns) {
    RowCursor rows =
        plan.isRowwise()
            ? new BoxedCursor(plan.openRows(execution))
            : new BatchCursor(plan.open(execution), (int) Math.min(maxRows, FIRST_BATCH_ROWS));
    return new Outcome(new Result(rows, maxRows, execution), -1, null);
  }

  @Override
  public boolean writes() {
    return false;
  }

  @Override
  protected Step root() {
    return plan;
  }

  /** Stops at the most rows wanted, and ends the execution with the cursor. */
  private static final class Result implements RowCursor {
    private final RowCursor rows;
    private final Execution execution;
    private long remaining;

    Result(RowCursor rows, long most, Execution execution) {
      this.rows = rows;
      this.remaining = most;
      this.execution = execution;
    }

    @Override
    public boolean next() {
      return remaining-- > 0 && rows.next();
    }

    @Override
    public boolean nextIfReady() {
      if (remaining <= 0 || !rows.nextIfReady()) {
        return false;
      }
      remaining--;
      return true;
    }

    @Override
    public @Nullable Object value(int column) {
      return rows.value(column);
    }

    @Override
    public long peekInteger(int column) {
      return rows.peekInteger(column);
    }

    @Override
    public void close() {
      try (execution) {
        rows.close();
      }
    }
  }
}
