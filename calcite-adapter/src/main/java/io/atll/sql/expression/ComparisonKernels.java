package io.atll.sql.expression;

import io.atll.sql.type.Casts;
import io.atll.sql.type.DataType;
import io.atll.sql.type.LongEncoding;
import io.atll.sql.type.Values;
import io.atll.sql.vector.BytesVector;
import io.atll.sql.vector.DoubleVector;
import io.atll.sql.vector.LongVector;
import io.atll.sql.vector.ObjectVector;
import io.atll.sql.vector.Selection;
import io.atll.sql.vector.Vector;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Comparison loops, which give the positions that pass, or null if the values must be boxed. */
final class ComparisonKernels {
  private ComparisonKernels() {}

  /**
   * Compares a vector with one value.
   *
   * @param side 1 if the vector is the left operand, -1 if it is the right
   */
  static int @Nullable [] withScalar(
      ComparisonOperator operator, Vector vector, Object scalar, int side) {
    int below = operator.accept(-side);
    int above = operator.accept(side);
    if (vector instanceof BytesVector slices) {
      byte[] bytes = bytes(scalar);
      return slices.where(values -> select(values, bytes, below, operator.accept(0), above));
    }
    // No value of the vector's type lies between the scalar and the nearest one, so every other
    // value orders the same against both.
    DataType type = vector.type();
    Object nearest = Casts.nearest(scalar, type);
    int at = operator.accept(side * Integer.signum(Values.compare(nearest, scalar)));
    if (vector instanceof LongVector longs && LongEncoding.fits(nearest, type)) {
      return select(longs, LongEncoding.encode(nearest, type), below, at, above);
    }
    return vector instanceof DoubleVector doubles
        ? select(doubles, (Double) nearest, below, at, above)
        : null;
  }

  static int @Nullable [] pairwise(ComparisonOperator operator, Vector left, Vector right) {
    if (left instanceof LongVector a && right instanceof LongVector b) {
      if (a.type().kind() != b.type().kind() && !a.type().kind().isExact()) {
        return null;
      }
      int scale = Math.max(a.type().scale(), b.type().scale());
      long[] x = LongKernels.rescale(a, a.type().scale(), scale);
      long[] y = LongKernels.rescale(b, b.type().scale(), scale);
      return x == null || y == null ? null : pairwise(operator, x, y, left.size());
    }
    boolean alike = left.getClass() == right.getClass() && !(left instanceof ObjectVector);
    return alike ? oneByOne(operator, left, right) : null;
  }

  /** Text or binary as a {@link BytesVector} holds it. */
  static byte[] bytes(Object value) {
    return value instanceof String text ? text.getBytes(StandardCharsets.UTF_8) : (byte[]) value;
  }

  /** Whatever the operator, what passes is a range of longs or all that is outside one. */
  private static int[] select(LongVector vector, long bound, int below, int at, int above) {
    if (below == at && at == above) {
      return Selection.range(0, at * vector.size());
    }
    long least = below == at ? Long.MIN_VALUE : bound;
    long greatest = above == at ? Long.MAX_VALUE : bound;
    return within(vector.values(), vector.size(), least, greatest - least, at);
  }

  /** Passes those inside a range if {@code inside} is 1, and the others if it is 0. */
  private static int[] within(long[] values, int size, long least, long spread, int inside) {
    int[] positions = new int[size];
    int count = 0;
    for (int i = 0; i < size; i++) {
      positions[count] = i;
      count += inside ^ isLess(spread + Long.MIN_VALUE, values[i] - least + Long.MIN_VALUE);
    }
    return Selection.first(positions, count);
  }

  private static int[] pairwise(ComparisonOperator operator, long[] x, long[] y, int size) {
    int accepted = operator.accept(0) | operator.accept(-1) << 1 | operator.accept(1) << 2;
    int[] positions = new int[size];
    int count = 0;
    for (int i = 0; i < size; i++) {
      positions[count] = i;
      count += (accepted >> (isLess(x[i], y[i]) + 2 * isLess(y[i], x[i]))) & 1;
    }
    return Selection.first(positions, count);
  }

  /** 1 or 0, with no branch for the processor to guess at. */
  private static int isLess(long x, long y) {
    long difference = x - y;
    return (int) ((difference ^ ((x ^ y) & (difference ^ x))) >>> 63);
  }

  private static int[] select(BytesVector slices, byte[] bytes, int below, int at, int above) {
    int[] positions = new int[slices.size()];
    int count = 0;
    for (int i = 0; i < positions.length; i++) {
      boolean differs = below == above && slices.length(i) != bytes.length;
      int order = differs ? 1 : slices.compare(i, bytes, 0, bytes.length);
      positions[count] = i;
      count += order < 0 ? below : order > 0 ? above : at;
    }
    return Selection.first(positions, count);
  }

  private static int[] select(DoubleVector doubles, double bound, int below, int at, int above) {
    double[] values = doubles.values();
    int[] positions = new int[doubles.size()];
    int count = 0;
    for (int i = 0; i < positions.length; i++) {
      int order = Values.compareDoubles(values[i], bound);
      positions[count] = i;
      count += order < 0 ? below : order > 0 ? above : at;
    }
    return Selection.first(positions, count);
  }

  private static int[] oneByOne(ComparisonOperator operator, Vector left, Vector right) {
    int[] positions = new int[left.size()];
    int count = 0;
    for (int i = 0; i < positions.length; i++) {
      positions[count] = i;
      count += operator.accept(left.compare(i, right, i));
    }
    return Selection.first(positions, count);
  }
}
