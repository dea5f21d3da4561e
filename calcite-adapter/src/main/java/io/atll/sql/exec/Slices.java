package io.atll.sql.exec;

import io.atll.sql.vector.Batch;
import org.jspecify.annotations.Nullable;

/**
 * Deals an operator's rows out in small slices, as parts for an operator above it that has much to
 * do for each row. The input itself still runs on one thread: the one that opens the parts.
 */
public final class Slices implements Operator.Parts {
  private final Operator input;
  private final int rowsPerSlice;
  private final Execution execution;
  private Batch batch = Batch.of(0);
  private int position;
  private boolean ended;

  public Slices(Operator input, int rowsPerSlice, Execution execution) {
    this.input = input;
    this.rowsPerSlice = rowsPerSlice;
    this.execution = execution;
  }

  @Override
  public @Nullable Operator next() {
    if (position == batch.size()) {
      try {
        Batch following = ended ? null : input.next();
        if (following == null) {
          ended = true;
          return null;
        }
        batch = following;
        position = 0;
      } catch (RuntimeException e) {
        // It must not overtake the rows before it, nor a failure among those.
        ended = true;
        return Operator.of(
            () -> {
              throw e;
            },
            execution);
      }
    }

    int count = Math.min(rowsPerSlice, batch.size() - position);
    position += count;
    return Operator.of(batch.slice(position - count, count).slices(), execution);
  }
}
