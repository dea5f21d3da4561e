package io.atll.sql.exec.set;

import io.atll.sql.exec.Execution;
import io.atll.sql.exec.Operator;
import io.atll.sql.exec.PlanNode;
import io.atll.sql.exec.hash.Deduplicator;
import io.atll.sql.vector.Batch;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Each distinct row once. It streams, but promises no order, because it may spill. */
public final class DistinctNode extends PlanNode {
  private final PlanNode input;

  public DistinctNode(PlanNode input) {
    super(input.types(), List.of(input));
    this.input = input;
  }

  @Override
  public String describe() {
    return "Distinct";
  }

  @Override
  protected Operator operator(Execution execution) {
    Deduplicator deduplicator = new Deduplicator(types(), execution.workspace());
    Operator fresh = input.open(execution).map(false, deduplicator::add);
    return new Operator() {
      private boolean inputEnded;

      @Override
      public @Nullable Batch next(int wanted) {
        Batch batch = inputEnded ? null : fresh.next(wanted);
        if (batch == null) {
          inputEnded = true;
          fresh.close();
          do {
            batch = deduplicator.nextDeferred();
          } while (batch != null && batch.size() == 0);
        }
        return batch;
      }

      @Override
      public void close() {
        fresh.close();
        deduplicator.close();
      }
    };
  }
}
