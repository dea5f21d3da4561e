package io.atll.sql.exec.aggregate;

import io.atll.sql.type.DataType;
import io.atll.sql.type.Interval;
import io.atll.sql.vector.Batch;
import io.atll.sql.vector.Vector;
import java.math.BigDecimal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** SUM and AVG of intervals, and of a bare NULL. */
final class IntervalSum extends Accumulator {
  private static final int BYTES_PER_GROUP = 40;

  private final AggregateFunction function;
  private final DataType type;
  private @Nullable Interval[] sums = {};
  private long[] counts = {};

  IntervalSum(AggregateFunction function, DataType type) {
    this.function = function;
    this.type = type;
  }

  @Override
  public void add(int[] groups, Batch arguments) {
    Vector values = arguments.column(0);
    for (int i = 0; i < values.size(); i++) {
      addTotal(groups[i], (Interval) values.get(i), 1);
    }
  }

  @Override
  public void merge(int group, Accumulator source, int sourceGroup) {
    IntervalSum other = (IntervalSum) source;
    addTotal(group, other.sums[sourceGroup], other.counts[sourceGroup]);
  }

  @Override
  public Vector results(int from, int count) {
    return boxed(type, from, count, this::result);
  }

  @Override
  public long retainedBytes() {
    return (long) BYTES_PER_GROUP * sums.length;
  }

  @Override
  void resize(int groupCount) {
    sums = Arrays.copyOf(sums, groupCount);
    counts = Arrays.copyOf(counts, groupCount);
  }

  private void addTotal(int group, @Nullable Interval total, long count) {
    if (total != null) {
      Interval before = sums[group];
      sums[group] = before == null ? total : before.plus(total);
      counts[group] += count;
    }
  }

  private @Nullable Interval result(int group) {
    Interval sum = sums[group];
    return sum == null || function == AggregateFunction.SUM
        ? sum
        : sum.dividedBy(BigDecimal.valueOf(counts[group]));
  }
}
