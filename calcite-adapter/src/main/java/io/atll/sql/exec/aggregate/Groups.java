package io.atll.sql.exec.aggregate;

import io.atll.sql.spill.Workspace;
import io.atll.sql.vector.Batch;
import io.atll.sql.vector.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The aggregators of all of a node's calls, for one set of groups. */
final class Groups implements AutoCloseable {
  private final List<Aggregator> aggregators = new ArrayList<>();
  private int emitted;
  private int batchSize;

  Groups(Grouping grouping, Workspace workspace) {
    for (AggregateCall call : grouping.calls()) {
      aggregators.add(new Aggregator(call, grouping.inputTypes(), workspace));
    }
  }

  private Groups(Groups model) {
    for (Aggregator aggregator : model.aggregators) {
      aggregators.add(aggregator.blank());
    }
  }

  /** Another, with no groups yet, for calls that are all mergeable. */
  Groups blank() {
    return new Groups(this);
  }

  /** Merges each group of a {@link #blank} into the group whose number is at its position. */
  void merge(int[] groups, Groups source, int groupCount) {
    for (int i = 0; i < aggregators.size(); i++) {
      aggregators.get(i).reserve(groupCount);
      aggregators.get(i).merge(groups, source.aggregators.get(i));
    }
  }

  /** Adds each row to the group at the same position, of {@code groupCount} groups so far. */
  void add(int[] groups, Batch rows, int groupCount) {
    for (Aggregator aggregator : aggregators) {
      aggregator.reserve(groupCount);
      aggregator.add(groups, rows);
    }
  }

  /** After the last row: the next groups' keys and results, or null. Keys are by group number. */
  @Nullable Batch nextResults(Batch keys) {
    if (batchSize == 0) {
      batchSize = Batch.MAX_ROWS;
      for (Aggregator aggregator : aggregators) {
        aggregator.reserve(keys.size());
        aggregator.finish();
        batchSize = Math.min(batchSize, aggregator.resultsPerBatch());
      }
    }
    int count = Math.min(batchSize, keys.size() - emitted);
    if (count == 0) {
      return null;
    }
    Vector[] results = new Vector[aggregators.size()];
    Arrays.setAll(results, i -> aggregators.get(i).results(emitted, count));
    emitted += count;
    return keys.slice(emitted - count, count).beside(Batch.of(count, results));
  }

  long retainedBytes() {
    long bytes = 0;
    for (Aggregator aggregator : aggregators) {
      bytes += aggregator.retainedBytes();
    }
    return bytes;
  }

  @Override
  public void close() {
    aggregators.forEach(Aggregator::close);
  }
}
