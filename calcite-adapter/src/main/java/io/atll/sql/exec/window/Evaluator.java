package io.atll.sql.exec.window;

import io.atll.sql.exec.aggregate.AggregateCall;
import io.atll.sql.vector.Vector;

/** Computes one call for each page of rows in turn. */
interface Evaluator {
  static Evaluator of(WindowCall call, Partitioning partitioning) {
    if (call instanceof WindowCall.Aggregate aggregate) {
      AggregateCall inner = aggregate.call();
      return inner.distinct() || inner.function().isFold()
          ? new WholeFrameAggregation(aggregate, partitioning)
          : new SlidingAggregation(aggregate, partitioning);
    }
    WindowCall.Positional positional = (WindowCall.Positional) call;
    return switch (positional.function()) {
      case ROW_NUMBER, RANK, DENSE_RANK, PERCENT_RANK, CUME_DIST, NTILE -> new Ranking(positional);
      case LAG, LEAD, FIRST_VALUE, LAST_VALUE, NTH_VALUE ->
          new Navigation(positional, partitioning);
    };
  }

  Vector evaluate(Places places);
}
