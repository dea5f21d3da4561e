package io.atll.sql.exec.window;

import io.atll.sql.exec.aggregate.AggregateCall;
import io.atll.sql.exec.aggregate.Aggregator;
import io.atll.sql.vector.Vector;
import java.util.List;

/**
 * An aggregate whose states cannot be merged, because it is DISTINCT or a fold. Each frame is
 * computed whole, though only once for consecutive rows that share it.
 */
final class WholeFrameAggregation implements Evaluator {
  private final AggregateCall call;
  private final Partitioning partitioning;
  private final Frames frames;
  private int lastFrom = -1;
  private int lastTo;
  private Vector lastResult;

  WholeFrameAggregation(WindowCall.Aggregate aggregate, Partitioning partitioning) {
    this.call = aggregate.call();
    this.partitioning = partitioning;
    this.frames = new Frames(aggregate.frame(), partitioning);
    this.lastResult = Vector.constant(call.type(), null, 1);
  }

  @Override
  public Vector evaluate(Places places) {
    frames.moveTo(places);
    int size = places.size();
    // Result 0 is the last of the page before, and result n that of group n - 1.
    int[] resultOf = new int[size];
    int groups = 0;
    try (Aggregator aggregator =
        new Aggregator(call, partitioning.types, partitioning.execution.workspace())) {
      aggregator.reserve(size);
      RowFeed feed = new RowFeed(partitioning, aggregator::add);
      for (int i = 0; i < size; i++) {
        if (frames.parts() > 1 || frames.from(i, 0) != lastFrom || frames.to(i, 0) != lastTo) {
          for (int part = 0; part < frames.parts(); part++) {
            feed.add(groups, frames.from(i, part), frames.to(i, part));
          }
          groups++;
          lastFrom = frames.from(i, 0);
          lastTo = frames.to(i, 0);
        }
        resultOf[i] = groups;
      }
      feed.flush();
      aggregator.finish();
      Vector results =
          Vector.concat(call.type(), List.of(lastResult, aggregator.results(0, groups)));
      lastResult = results.gather(new int[] {groups}, 1);
      return results.gather(resultOf, size);
    }
  }
}
