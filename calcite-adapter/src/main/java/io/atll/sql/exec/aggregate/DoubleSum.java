package io.atll.sql.exec.aggregate;

import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.type.DataType;
import io.atll.sql.vector.Batch;
import io.atll.sql.vector.DoubleVector;
import io.atll.sql.vector.Vector;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * SUM, TOTAL and AVG of REAL and DOUBLE. What each addition rounds away is kept beside the sum
 * (Neumaier's method), so the result hardly depends on the order in which a plan reads the rows.
 */
final class DoubleSum extends Accumulator {
  private final AggregateFunction function;
  private final DataType type;
  private double[] sums = {};
  private double[] errors = {};
  private long[] counts = {};

  DoubleSum(AggregateFunction function, DataType type) {
    this.function = function;
    this.type = type;
  }

  @Override
  public void add(int[] groups, Batch arguments) {
    DoubleVector vector = (DoubleVector) arguments.column(0);
    double[] values = vector.values();
    for (int i = 0; i < vector.size(); i++) {
      if (!vector.isNull(i)) {
        addValue(groups[i], values[i]);
        counts[groups[i]]++;
      }
    }
  }

  @Override
  public void merge(int group, Accumulator source, int sourceGroup) {
    DoubleSum other = (DoubleSum) source;
    addValue(group, other.sums[sourceGroup]);
    errors[group] += other.errors[sourceGroup];
    counts[group] += other.counts[sourceGroup];
  }

  @Override
  public Vector results(int from, int count) {
    return boxed(type, from, count, this::result);
  }

  @Override
  public long retainedBytes() {
    return 3L * Long.BYTES * sums.length;
  }

  @Override
  void resize(int groupCount) {
    sums = Arrays.copyOf(sums, groupCount);
    errors = Arrays.copyOf(errors, groupCount);
    counts = Arrays.copyOf(counts, groupCount);
  }

  private void addValue(int group, double value) {
    double before = sums[group];
    double sum = before + value;
    if (Double.isFinite(sum)) {
      errors[group] +=
          Math.abs(before) >= Math.abs(value) ? (before - sum) + value : (value - sum) + before;
    } else if (Double.isFinite(before) && Double.isFinite(value)) {
      throw new SqlError(SqlState.NUMBER_OUT_OF_RANGE, "The sum is out of range for DOUBLE");
    }
    sums[group] = sum;
  }

  private @Nullable Double result(int group) {
    if (counts[group] == 0 && function != AggregateFunction.TOTAL) {
      return null;
    }
    double total = sums[group] + errors[group];
    return function == AggregateFunction.AVG ? total / counts[group] : total;
  }
}
