package io.atll.sql.exec.aggregate;

import io.atll.sql.type.DataType;
import io.atll.sql.type.Decimals;
import io.atll.sql.vector.Batch;
import io.atll.sql.vector.LongVector;
import io.atll.sql.vector.Vector;
import io.atll.sql.vector.VectorBuilder;
import java.math.BigDecimal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * SUM and AVG of integers and decimals. A group's total is an unscaled long plus, only once that
 * would overflow or a value is too wide for it, a BigDecimal.
 */
final class ExactSum extends Accumulator {
  private static final int DECIMAL_BYTES = 96;

  private final AggregateFunction function;
  private final int scale;
  private final DataType type;
  private long[] sums = {};
  private long[] counts = {};
  private @Nullable BigDecimal @Nullable [] excess;

  ExactSum(AggregateFunction function, DataType input, DataType type) {
    this.function = function;
    this.scale = Math.max(0, input.scale());
    this.type = type;
  }

  @Override
  public void add(int[] groups, Batch arguments) {
    Vector vector = arguments.column(0);
    int size = vector.size();
    if (vector instanceof LongVector longs) {
      long[] values = longs.values();
      boolean[] nulls = longs.nulls();
      for (int i = 0; i < size; i++) {
        if (nulls == null || !nulls[i]) {
          addUnscaled(groups[i], values[i]);
          counts[groups[i]]++;
        }
      }
    } else {
      for (int i = 0; i < size; i++) {
        if (vector.get(i) instanceof BigDecimal value) {
          addExcess(groups[i], value);
          counts[groups[i]]++;
        }
      }
    }
  }

  @Override
  public void merge(int group, Accumulator source, int sourceGroup) {
    ExactSum other = (ExactSum) source;
    addUnscaled(group, other.sums[sourceGroup]);
    counts[group] += other.counts[sourceGroup];
    BigDecimal otherExcess = other.excessOf(sourceGroup);
    if (otherExcess != null) {
      addExcess(group, otherExcess);
    }
  }

  @Override
  public Vector results(int from, int count) {
    boolean unscaled =
        function == AggregateFunction.SUM
            && excess == null
            && type.scale() == scale
            && type.precision() > Decimals.LONG_DIGITS;
    if (!unscaled) {
      return boxed(type, from, count, this::result);
    }
    VectorBuilder results = new VectorBuilder(type, count);
    for (int group = from; group < from + count; group++) {
      if (counts[group] == 0) {
        results.appendNull();
      } else {
        results.appendLong(sums[group]);
      }
    }
    return results.build();
  }

  @Override
  public long retainedBytes() {
    return (2L * Long.BYTES + (excess == null ? 0 : DECIMAL_BYTES)) * sums.length;
  }

  @Override
  void resize(int groupCount) {
    sums = Arrays.copyOf(sums, groupCount);
    counts = Arrays.copyOf(counts, groupCount);
    if (excess != null) {
      excess = Arrays.copyOf(excess, groupCount);
    }
  }

  private void addUnscaled(int group, long value) {
    long before = sums[group];
    long sum = before + value;
    if (((before ^ sum) & (value ^ sum)) < 0) {
      addExcess(group, BigDecimal.valueOf(before, scale));
      sum = value;
    }
    sums[group] = sum;
  }

  private void addExcess(int group, BigDecimal value) {
    if (excess == null) {
      excess = new BigDecimal[sums.length];
    }
    BigDecimal before = excess[group];
    excess[group] = before == null ? value : before.add(value);
  }

  private @Nullable BigDecimal excessOf(int group) {
    return excess == null ? null : excess[group];
  }

  private @Nullable Object result(int group) {
    if (counts[group] == 0) {
      return null;
    }
    BigDecimal more = excessOf(group);
    BigDecimal total = BigDecimal.valueOf(sums[group], scale);
    total = more == null ? total : total.add(more);
    if (function == AggregateFunction.SUM) {
      return total;
    }
    return type.kind().isApproximate()
        ? (Object) (total.doubleValue() / counts[group])
        : Decimals.divide(total, BigDecimal.valueOf(counts[group]));
  }
}
