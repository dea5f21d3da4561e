package io.atll.sql.exec.window;

import io.atll.sql.exec.Columns;
import io.atll.sql.exec.aggregate.Accumulator;
import io.atll.sql.exec.aggregate.AggregateCall;
import io.atll.sql.vector.Vector;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An aggregate over frames, at a cost per row that does not grow with the frame's size.
 *
 * <p>A frame that only extends the one before takes that one's state and adds the new rows, which
 * is all that a running total needs. Any other long stretch is put together from a binary tree of
 * the states of blocks of rows, built on first need.
 */
final class SlidingAggregation implements Evaluator {
  private static final int SMALLEST_BLOCK = 8;
  private static final int MOST_BLOCKS = 1 << 16;

  private final AggregateCall call;
  private final Partitioning partitioning;
  private final Frames frames;
  private final boolean running;
  private final int blockRows;
  private final int blockCount;

  /** Node 1 is the root, node n has children 2n and 2n + 1, and block b is node blockCount + b. */
  private @Nullable Accumulator tree;

  private Accumulator lastPage;
  private int lastPosition;
  private int lastFrom = -1;
  private int lastTo;

  SlidingAggregation(WindowCall.Aggregate aggregate, Partitioning partitioning) {
    this.call = aggregate.call();
    this.partitioning = partitioning;
    this.frames = new Frames(aggregate.frame(), partitioning);
    this.running =
        frames.parts() == 1 && aggregate.frame().start().equals(Frame.Edge.UNBOUNDED_PRECEDING);
    this.blockRows = Math.max(SMALLEST_BLOCK, partitioning.rows.size() / MOST_BLOCKS);
    this.blockCount = partitioning.rows.size() / blockRows;
    this.lastPage = newStates(0);
  }

  @Override
  public Vector evaluate(Places places) {
    frames.moveTo(places);
    int size = places.size();
    Accumulator states = newStates(size);
    RowFeed feed = feedInto(states);
    boolean[] extension = new boolean[size];
    for (int i = 0; i < size; i++) {
      int from = frames.from(i, 0);
      int to = frames.to(i, 0);
      extension[i] = frames.parts() == 1 && from == lastFrom && to >= lastTo;
      for (int part = 0; part < frames.parts(); part++) {
        add(states, feed, i, extension[i] ? lastTo : frames.from(i, part), frames.to(i, part));
      }
      lastFrom = from;
      lastTo = to;
    }
    feed.flush();
    for (int i = 0; i < size; i++) {
      if (extension[i]) {
        states.merge(i, i == 0 ? lastPage : states, i == 0 ? lastPosition : i - 1);
      }
    }
    lastPage = states;
    lastPosition = size - 1;
    return states.results(0, size);
  }

  private void add(Accumulator states, RowFeed feed, int group, int from, int to) {
    if (running || to - from < 3 * blockRows) {
      feed.add(group, from, to);
      return;
    }
    int firstBlock = (from + blockRows - 1) / blockRows;
    int endBlock = to / blockRows;
    feed.add(group, from, firstBlock * blockRows);
    feed.add(group, endBlock * blockRows, to);
    Accumulator nodes = tree();
    for (int low = blockCount + firstBlock, high = blockCount + endBlock;
        low < high;
        low /= 2, high /= 2) {
      if (low % 2 == 1) {
        states.merge(group, nodes, low++);
      }
      if (high % 2 == 1) {
        states.merge(group, nodes, --high);
      }
    }
  }

  private Accumulator tree() {
    if (tree == null) {
      tree = newStates(2 * blockCount);
      RowFeed feed = feedInto(tree);
      for (int block = 0; block < blockCount; block++) {
        feed.add(blockCount + block, block * blockRows, (block + 1) * blockRows);
      }
      feed.flush();
      for (int node = 2 * blockCount - 1; node > 1; node--) {
        tree.merge(node / 2, tree, node);
      }
    }
    return tree;
  }

  private Accumulator newStates(int count) {
    Accumulator states = Accumulator.of(call, partitioning.types);
    states.reserve(count);
    return states;
  }

  private RowFeed feedInto(Accumulator states) {
    int[] arguments = Columns.toArray(call.arguments());
    return new RowFeed(
        partitioning,
        (groups, rows) -> {
          if (call.filter() == AggregateCall.NO_FILTER) {
            states.add(groups, rows.project(arguments));
            return;
          }
          int[] passing = call.passing(rows);
          int[] passingGroups = new int[passing.length];
          Arrays.setAll(passingGroups, i -> groups[passing[i]]);
          states.add(passingGroups, rows.select(passing).project(arguments));
        });
  }
}
