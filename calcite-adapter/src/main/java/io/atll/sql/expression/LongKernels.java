package io.atll.sql.expression;

import io.atll.sql.type.DataType;
import io.atll.sql.type.Decimals;
import io.atll.sql.type.LongEncoding;
import io.atll.sql.vector.LongVector;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Loops over exact numbers held as longs. Each returns null where a long is not enough. */
final class LongKernels {
  private LongKernels() {}

  /** The values at a scale that is no smaller. */
  static long @Nullable [] rescale(LongVector vector, int from, int to) {
    long[] values = vector.values();
    if (from == to) {
      return values;
    } else if (to < from || to - from > Decimals.LONG_DIGITS) {
      return null;
    }
    long factor = Decimals.powerOfTen(to - from);
    long limit = Long.MAX_VALUE / factor;
    long[] scaled = new long[vector.size()];
    for (int i = 0; i < scaled.length; i++) {
      if (values[i] > limit || values[i] < -limit) {
        return null;
      }
      scaled[i] = values[i] * factor;
    }
    return scaled;
  }

  /** One number, at the scale of a type that is no smaller, for every row. */
  static long @Nullable [] repeat(Object number, DataType type, int size) {
    Object value = type.kind().isInteger() ? number : Decimals.of(number);
    if (!LongEncoding.fits(value, type)) {
      return null;
    }
    long[] values = new long[size];
    Arrays.fill(values, LongEncoding.encode(value, type));
    return values;
  }

  /** A vector of the values, if all are in the range of the type and of its long encoding. */
  static @Nullable LongVector checked(
      DataType type, long[] values, boolean @Nullable [] nulls, int size) {
    boolean integer = type.kind().isInteger();
    long greatest =
        integer
            ? type.kind().maximum()
            : Decimals.powerOfTen(Math.min(type.precision(), Decimals.LONG_DIGITS)) - 1;
    long least = integer ? type.kind().minimum() : -greatest;
    for (int i = 0; i < size; i++) {
      if ((values[i] < least || values[i] > greatest) && (nulls == null || !nulls[i])) {
        return null;
      }
    }
    return new LongVector(type, values, nulls, size);
  }

  static long @Nullable [] apply(
      ArithmeticOperator operator,
      long[] left,
      long[] right,
      boolean @Nullable [] nulls,
      int size) {
    long[] results = new long[size];
    try {
      switch (operator) {
        case ADD -> {
          for (int i = 0; i < size; i++) {
            results[i] = Math.addExact(left[i], right[i]);
          }
        }
        case SUBTRACT -> {
          for (int i = 0; i < size; i++) {
            results[i] = Math.subtractExact(left[i], right[i]);
          }
        }
        case MULTIPLY -> {
          for (int i = 0; i < size; i++) {
            results[i] = Math.multiplyExact(left[i], right[i]);
          }
        }
        case DIVIDE, REMAINDER -> {
          for (int i = 0; i < size; i++) {
            results[i] = nulls != null && nulls[i] ? 0 : operator.apply(left[i], right[i]);
          }
        }
      }
      return results;
    } catch (ArithmeticException e) {
      return null;
    }
  }
}
