package io.atll.sql.exec;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A statement that streams the rows of a plan, one at a time if the plan is made that way. */
public final class Query extends Executable {
  private static final int FIRST_BATCH_ROWS = 64;

  private final PlanNode plan;

  public Query(PlanNode plan, List<? extends Step> subqueries) {
    super(subqueries);
    this.plan = plan;
  }

  @Override
  public Outcome execute(Execution execution, long maxRows, @Nullable List<Integer> keyColumns) {
    long most = maxRows == 0 ? Long.MAX_VALUE : maxRows;
    RowCursor rows =
        plan.isRowwise()
            ? new BoxedCursor(plan.openRows(execution))
            : new BatchCursor(plan.open(execution), (int) Math.min(most, FIRST_BATCH_ROWS));
    return new Outcome(new Result(rows, most, execution), -1, null);
  }

  @Override
  public boolean writes() {
    return false;
  }

  @Override
  protected Step root() {
    return plan;
  }

  private static final class BoxedCursor implements RowCursor {
    private final RowSource source;
    private @Nullable Object @Nullable [] row;

    BoxedCursor(RowSource source) {
      this.source = source;
    }

    @Override
    public boolean next() {
      row = source.next();
      return row != null;
    }

    @Override
    public @Nullable Object value(int column) {
      return Objects.requireNonNull(row)[column];
    }

    @Override
    public void close() {
      source.close();
    }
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
    public @Nullable Object value(int column) {
      return rows.value(column);
    }

    @Override
    public void close() {
      try (execution) {
        rows.close();
      }
    }
  }
}
