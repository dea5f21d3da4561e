package io.atll.sql.vector;

import org.jspecify.annotations.Nullable;

/** A vector's values in little memory, and in arrays of their own. Immutable. */
public sealed interface PackedColumn permits PackedColumn.Plain, PackedLongs {
  /** About what the objects around the values take. */
  int OVERHEAD_BYTES = 96;

  /** Packs a vector that has some values; null if they are boxed. */
  static @Nullable PackedColumn of(Vector vector) {
    if (vector instanceof LongVector longs) {
      return PackedLongs.of(longs);
    } else if (vector instanceof BytesVector slices) {
      return PackedBytes.of(slices);
    }
    return vector instanceof DoubleVector ? Plain.of(vector, Double.BYTES * vector.size()) : null;
  }

  /**
   * Some of the values.
   *
   * @param positions null for all of them
   */
  Vector unpack(int @Nullable [] positions, int count);

  int bytes();

  /** A vector that is small enough as it is. */
  record Plain(Vector vector, int bytes) implements PackedColumn {
    static Plain of(Vector vector, int valueBytes) {
      return new Plain(
          vector, OVERHEAD_BYTES + valueBytes + (vector.nulls() == null ? 0 : vector.size()));
    }

    @Override
    public Vector unpack(int @Nullable [] positions, int count) {
      return positions == null ? vector : vector.gather(positions, count);
    }
  }
}
