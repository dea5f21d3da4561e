package io.atll.sql.vector;

import io.atll.sql.type.DataType;
import io.atll.sql.type.LongEncoding;
import org.jspecify.annotations.Nullable;

/** Booleans, integers, dates, times and decimals, in their {@link LongEncoding}. */
public final class LongVector extends Vector {
  /** The least and the greatest of some values. */
  public record Extremes(long least, long greatest) {}

  private final long[] values;

  public LongVector(DataType type, long[] values, boolean @Nullable [] nulls, int size) {
    super(type, nulls, size);
    this.values = values;
  }

  /** All of the array, with no NULLs. */
  public static LongVector of(DataType type, long[] values) {
    return new LongVector(type, values, null, values.length);
  }

  public long[] values() {
    return values;
  }

  /** Of the values that are not NULL; null if there are none. */
  public @Nullable Extremes extremes() {
    long least = Long.MAX_VALUE;
    long greatest = Long.MIN_VALUE;
    for (int i = 0; i < size(); i++) {
      if (!isNull(i)) {
        least = Math.min(least, values[i]);
        greatest = Math.max(greatest, values[i]);
      }
    }
    return least > greatest ? null : new Extremes(least, greatest);
  }

  @Override
  public LongVector gather(int[] positions, int count) {
    long[] gathered = new long[count];
    for (int i = 0; i < count; i++) {
      int position = positions[i];
      if (position >= 0) {
        gathered[i] = values[position];
      }
    }
    return new LongVector(type(), gathered, gatherNulls(positions, count), count);
  }

  @Override
  boolean overwrite(int[] positions, Vector others) {
    if (!(others instanceof LongVector longs)) {
      return false;
    }
    for (int i = 0; i < positions.length; i++) {
      values[positions[i]] = longs.values[i];
    }
    return true;
  }

  @Override
  Object box(int position) {
    return LongEncoding.decode(values[position], type());
  }
}
