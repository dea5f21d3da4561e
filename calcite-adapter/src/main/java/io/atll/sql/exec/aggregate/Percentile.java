package io.atll.sql.exec.aggregate;

import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.type.Decimals;
import io.atll.sql.vector.Batch;
import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/** MEDIAN, PERCENTILE_CONT and PERCENTILE_DISC: keeps the two values around the wanted rank. */
final class Percentile implements Fold {
  private final AggregateFunction function;
  private final long count;
  private long seen;
  private long lowerRank = -1;
  private double towardUpper;
  private @Nullable Object lower;
  private @Nullable Object upper;

  Percentile(AggregateFunction function, long count) {
    this.function = function;
    this.count = count;
  }

  @Override
  public void add(Batch arguments, int position) {
    if (seen == 0 && function == AggregateFunction.MEDIAN) {
      aim(0.5);
    } else if (seen == 0 && arguments.column(1).get(position) instanceof Double fraction) {
      aim(fraction);
    }
    if (seen == lowerRank) {
      lower = arguments.column(0).get(position);
    } else if (seen == lowerRank + 1 && towardUpper != 0) {
      upper = arguments.column(0).get(position);
    }
    seen++;
  }

  @Override
  public @Nullable Object result() {
    if (lower instanceof Double low && upper instanceof Double high) {
      return Double.isFinite(high - low)
          ? low + (high - low) * towardUpper
          : low * (1 - towardUpper) + high * towardUpper;
    }
    return lower;
  }

  /** Ranks in decimal, in which a tenth of 30 is exactly 3. */
  private void aim(double fraction) {
    if (!(fraction >= 0 && fraction <= 1)) {
      throw new SqlError(
          SqlState.NUMBER_OUT_OF_RANGE, "The percentile " + fraction + " is not between 0 and 1");
    }
    if (function == AggregateFunction.PERCENTILE_DISC) {
      BigDecimal reached = Decimals.of(fraction).multiply(BigDecimal.valueOf(count));
      lowerRank = Math.max(0, reached.setScale(0, RoundingMode.CEILING).longValue() - 1);
    } else {
      BigDecimal rank = Decimals.of(fraction).multiply(BigDecimal.valueOf(count - 1));
      lowerRank = rank.longValue();
      towardUpper = rank.subtract(BigDecimal.valueOf(lowerRank)).doubleValue();
    }
  }
}
