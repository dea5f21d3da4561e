package io.atll.sql.vector;

import io.atll.sql.type.DataType;
import io.atll.sql.type.Values;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An immutable column of values of one type, held as its {@link Layout} says.
 *
 * <p>Constructors keep the arrays that they are given and accessors return them, so nobody may
 * write to either. An array may be longer than {@link #size}. What it holds at a NULL is arbitrary,
 * except that a slice of bytes is always readable.
 */
public abstract sealed class Vector permits LongVector, DoubleVector, BytesVector, ObjectVector {
  private final DataType type;
  private final boolean @Nullable [] nulls;
  private final int size;

  Vector(DataType type, boolean @Nullable [] nulls, int size) {
    this.type = type;
    this.nulls = nulls;
    this.size = size;
  }

  /** One boxed value, repeated. */
  public static Vector constant(DataType type, @Nullable Object value, int size) {
    VectorBuilder builder = new VectorBuilder(type, 1);
    builder.append(value);
    return builder.build().gather(new int[size], size);
  }

  /** The parts, one after another. */
  public static Vector concat(DataType type, List<Vector> parts) {
    int size = 0;
    for (Vector part : parts) {
      size += part.size;
    }
    VectorBuilder builder = new VectorBuilder(type, size);
    for (Vector part : parts) {
      builder.appendAll(part);
    }
    return builder.build();
  }

  public final DataType type() {
    return type;
  }

  public final int size() {
    return size;
  }

  /** True where the value is NULL; if there is no array, none is. */
  public final boolean @Nullable [] nulls() {
    return nulls;
  }

  public final boolean isNull(int position) {
    return nulls != null && nulls[position];
  }

  /** The boxed value. */
  public final @Nullable Object get(int position) {
    return isNull(position) ? null : box(position);
  }

  /** The values at the first {@code count} positions, which may repeat; -1 gives NULL. */
  public abstract Vector gather(int[] positions, int count);

  /** Orders one of these values against one of another vector of the same type, NULL lowest. */
  public final int compare(int position, Vector other, int otherPosition) {
    boolean isNull = isNull(position);
    boolean otherIsNull = other.isNull(otherPosition);
    if (isNull || otherIsNull) {
      return Boolean.compare(otherIsNull, isNull);
    } else if (this instanceof LongVector left && other instanceof LongVector right) {
      return Long.compare(left.values()[position], right.values()[otherPosition]);
    } else if (this instanceof BytesVector left && other instanceof BytesVector right) {
      return left.compare(
          position,
          right.array(otherPosition),
          right.offset(otherPosition),
          right.length(otherPosition));
    } else if (this instanceof DoubleVector left && other instanceof DoubleVector right) {
      return Values.compareDoubles(left.values()[position], right.values()[otherPosition]);
    }
    return Values.compare(box(position), other.box(otherPosition));
  }

  /**
   * Puts the values of another vector at some positions of one that nobody else has seen yet.
   * Returns false, perhaps half way, if they cannot be held as these are.
   */
  boolean overwrite(int[] positions, Vector others) {
    return false;
  }

  abstract @Nullable Object box(int position);

  final boolean @Nullable [] gatherNulls(int[] positions, int count) {
    if (nulls == null && !anyNegative(positions, count)) {
      return null;
    }
    boolean[] gathered = null;
    for (int i = 0; i < count; i++) {
      int position = positions[i];

      if (position < 0 || (nulls != null && nulls[position])) {
        if (gathered == null) {
          gathered = new boolean[count];
        }
        gathered[i] = true;
      }
    }
    return gathered;
  }

  private static boolean anyNegative(int[] positions, int count) {
    int bits = 0;
    for (int i = 0; i < count; i++) {
      bits |= positions[i];
    }
    return bits < 0;
  }
}
