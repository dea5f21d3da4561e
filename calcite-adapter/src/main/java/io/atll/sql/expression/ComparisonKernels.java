package io.atll.sql.expression;

import io.atll.sql.type.Casts;
import io.atll.sql.type.DataType;
import io.atll.sql.type.LongEncoding;
import io.atll.sql.type.Values;
import io.atll.sql.vector.BytesVector;
import io.atll.sql.vector.DoubleVector;
import io.atll.sql.vector.LongVector;
import io.atll.sql.vector.Vector;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Comparison loops, which give 1 or 0 for each row, or null if the values must be boxed. */
final class ComparisonKernels {
  private ComparisonKernels() {}

  /**
   * Compares a vector with one value.
   *
   * @param side 1 if the vector is the left operand, -1 if it is the right
   */
  static long @Nullable [] withScalar(
      ComparisonOperator operator, Vector vector, Object scalar, int side) {
    long[] truths = new long[vector.size()];
    if (vector instanceof BytesVector slices) {
      byte[] bytes = bytes(scalar);
      boolean equality = operator.accept(-1) == operator.accept(1);
      for (int i = 0; i < truths.length; i++) {
        int order =
            equality
                ? (slices.matches(i, bytes, 0, bytes.length) ? 0 : 1)
                : slices.compare(i, bytes, 0, bytes.length);
        truths[i] = operator.accept(side * order);
      }
      return truths;
    }
    // No value of the vector's type lies between the scalar and the nearest one, so every other
    // value orders the same against both.
    DataType type = vector.type();
    Object nearest = Casts.nearest(scalar, type);
    long below = operator.accept(-side);
    long at = operator.accept(side * Integer.signum(Values.compare(nearest, scalar)));
    long above = operator.accept(side);
    if (vector instanceof LongVector longs && LongEncoding.fits(nearest, type)) {
      long bound = LongEncoding.encode(nearest, type);
      long[] values = longs.values();
      for (int i = 0; i < truths.length; i++) {
        long less = values[i] < bound ? 1 : 0;
        long greater = values[i] > bound ? 1 : 0;
        truths[i] = (less & below) | (greater & above) | (at & ~(less | greater));
      }
      return truths;
    } else if (vector instanceof DoubleVector doubles) {
      double bound = (Double) nearest;
      double[] values = doubles.values();
      for (int i = 0; i < truths.length; i++) {
        int order = Values.compareDoubles(values[i], bound);
        truths[i] = order < 0 ? below : order > 0 ? above : at;
      }
      return truths;
    }
    return null;
  }

  static long @Nullable [] pairwise(ComparisonOperator operator, Vector left, Vector right) {
    long[] truths = new long[left.size()];
    if (left instanceof LongVector a && right instanceof LongVector b) {
      if (a.type().kind() != b.type().kind() && !a.type().kind().isExact()) {
        return null;
      }
      int scale = Math.max(a.type().scale(), b.type().scale());
      long[] x = LongKernels.rescale(a, a.type().scale(), scale);
      long[] y = LongKernels.rescale(b, b.type().scale(), scale);
      if (x == null || y == null) {
        return null;
      }
      for (int i = 0; i < truths.length; i++) {
        truths[i] = operator.accept((x[i] > y[i] ? 1 : 0) - (x[i] < y[i] ? 1 : 0));
      }
    } else if (left instanceof DoubleVector a && right instanceof DoubleVector b) {
      for (int i = 0; i < truths.length; i++) {
        truths[i] = operator.accept(Values.compareDoubles(a.values()[i], b.values()[i]));
      }
    } else if (left instanceof BytesVector a && right instanceof BytesVector b) {
      for (int i = 0; i < truths.length; i++) {
        truths[i] = operator.accept(a.compare(i, b.array(i), b.offset(i), b.length(i)));
      }
    } else {
      return null;
    }
    return truths;
  }

  /** Text or binary as a {@link BytesVector} holds it. */
  static byte[] bytes(Object value) {
    return value instanceof String text ? text.getBytes(StandardCharsets.UTF_8) : (byte[]) value;
  }
}
