package io.atll.sql.exec.aggregate;

import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.type.Decimals;
import io.atll.sql.type.Interval;
import io.atll.sql.type.Values;
import io.atll.sql.vector.Batch;
import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/** MEDIAN, PERCENTILE_CONT and PERCENTILE_DISC: keeps the two values around the wanted rank. */
final class Percentile implements Fold {
  private static final BigDecimal HALF = new BigDecimal("0.5");

  private final AggregateFunction function;
  private final long count;
  private long seen;
  private long lowerRank = -1;
  private BigDecimal towardUpper = BigDecimal.ZERO;
  private @Nullable Object lower;
  private @Nullable Object upper;

  Percentile(AggregateFunction function, long count) {
    this.function = function;
    this.count = count;
  }

  @Override
  public void add(Batch values, int position) {
    if (seen == 0) {
      Object fraction =
          function == AggregateFunction.MEDIAN ? HALF : values.column(1).get(position);
      if (fraction != null) {
        aim(Decimals.of(fraction));
      }
    }
    if (seen == lowerRank) {
      lower = values.column(0).get(position);
    } else if (seen == lowerRank + 1 && towardUpper.signum() != 0) {
      upper = values.column(0).get(position);
    }
    seen++;
  }

  @Override
  public @Nullable Object result() {
    if (lower == null || upper == null) {
      return lower;
    }
    BigDecimal towardLower = BigDecimal.ONE.subtract(towardUpper);
    if (lower instanceof Interval low && upper instanceof Interval high) {
      return low.times(towardLower).plus(high.times(towardUpper));
    } else if (lower instanceof Double low
        && upper instanceof Double high
        && !(Double.isFinite(low) && Double.isFinite(high))) {
      return low + high;
    }
    return Decimals.of(lower).multiply(towardLower).add(Decimals.of(upper).multiply(towardUpper));
  }

  private void aim(BigDecimal fraction) {
    if (fraction.signum() < 0 || fraction.compareTo(BigDecimal.ONE) > 0) {
      throw new SqlError(
          SqlState.NUMBER_OUT_OF_RANGE,
          "The percentile " + Values.describe(fraction) + " is not between 0 and 1");
    }
    if (function == AggregateFunction.PERCENTILE_DISC) {
      BigDecimal reached = fraction.multiply(BigDecimal.valueOf(count));
      lowerRank = Math.max(0, reached.setScale(0, RoundingMode.CEILING).longValue() - 1);
    } else {
      BigDecimal rank = fraction.multiply(BigDecimal.valueOf(count - 1));
      lowerRank = rank.longValue();
      towardUpper = rank.subtract(BigDecimal.valueOf(lowerRank));
    }
  }
}
