package io.atll.sql.exec.aggregate;

import io.atll.sql.type.DataType;
import io.atll.sql.vector.Batch;
import io.atll.sql.vector.LongVector;
import io.atll.sql.vector.Vector;
import java.util.Arrays;

/** COUNT. */
final class Count extends Accumulator {
  private final DataType type;
  private long[] counts = {};

  Count(DataType type) {
    this.type = type;
  }

  @Override
  public void add(int[] groups, Batch arguments) {
    int size = arguments.size();
    boolean[] skipped = arguments.anyNull();
    for (int i = 0; i < size; i++) {
      if (skipped == null || !skipped[i]) {
        counts[groups[i]]++;
      }
    }
  }

  @Override
  public void merge(int group, Accumulator source, int sourceGroup) {
    counts[group] += ((Count) source).counts[sourceGroup];
  }

  @Override
  public Vector results(int from, int count) {
    return new LongVector(type, Arrays.copyOfRange(counts, from, from + count), null, count);
  }

  @Override
  public long retainedBytes() {
    return (long) Long.BYTES * counts.length;
  }

  @Override
  void resize(int groupCount) {
    counts = Arrays.copyOf(counts, groupCount);
  }
}
