package io.atll.sql.exec.aggregate;

import io.atll.sql.vector.Batch;
import org.jspecify.annotations.Nullable;

/** An aggregate of one group that takes its values one by one, in order. */
interface Fold {
  /** Starts a fold of {@code count} rows, at least one. */
  static Fold of(AggregateFunction function, long count) {
    return switch (function) {
      case MODE -> new Mode();
      case MEDIAN, PERCENTILE_CONT, PERCENTILE_DISC -> new Percentile(function, count);
      default -> new Concatenation(function);
    };
  }

  /** Takes a row of the call's arguments. */
  void add(Batch arguments, int position);

  @Nullable Object result();
}
