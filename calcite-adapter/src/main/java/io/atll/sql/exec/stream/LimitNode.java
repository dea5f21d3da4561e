package io.atll.sql.exec.stream;

import io.atll.sql.exec.Execution;
import io.atll.sql.exec.Operator;
import io.atll.sql.exec.PlanNode;
import io.atll.sql.exec.RowSource;
import io.atll.sql.vector.Batch;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A stretch of the input's rows. It asks for no more than it needs. */
public final class LimitNode extends PlanNode {
  private final PlanNode input;
  private final RowLimit limit;

  public LimitNode(PlanNode input, RowLimit limit) {
    super(input.types(), List.of(input));
    this.input = input;
    this.limit = limit;
  }

  @Override
  public String describe() {
    return "Limit " + limit.describe();
  }

  @Override
  public boolean isRowwise() {
    return isShort();
  }

  @Override
  public boolean isShort() {
    return input.isShort();
  }

  @Override
  protected Operator operator(Execution execution) {
    Operator batches = input.open(execution);
    return new Operator() {
      private long skipped = -1;
      private long end;
      private long read;

      @Override
      public @Nullable Batch next(int wanted) {
        if (skipped < 0) {
          skipped = limit.skipped(execution);
          end = limit.end(execution);
        }
        while (read < end) {
          int toSkip = (int) Math.min(Batch.MAX_ROWS, Math.max(0, skipped - read));
          int asked = (int) Math.min(end - read, Math.min(Batch.MAX_ROWS, toSkip + wanted));
          Batch batch = batches.next(asked);
          if (batch == null) {
            return null;
          }
          long from = Math.max(0, skipped - read);
          long to = Math.min(batch.size(), end - read);
          read += batch.size();
          if (from < to) {
            return batch.slice((int) from, (int) (to - from));
          }
        }
        return null;
      }

      @Override
      public void close() {
        batches.close();
      }
    };
  }

  @Override
  protected RowSource rowSource(Execution execution) {
    RowSource rows = input.openRows(execution);
    return new RowSource() {
      private long skipped = -1;
      private long end;
      private long read;

      @Override
      public @Nullable Object @Nullable [] next() {
        if (skipped < 0) {
          skipped = limit.skipped(execution);
          end = limit.end(execution);
        }
        while (read < end) {
          @Nullable Object[] row = rows.next();
          if (row == null || read++ >= skipped) {
            return row;
          }
        }
        return null;
      }

      @Override
      public void close() {
        rows.close();
      }
    };
  }
}
