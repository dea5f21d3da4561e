package io.atll.sql.vector;

import io.atll.sql.type.DataType;
import org.jspecify.annotations.Nullable;

/** Longs, each as its distance from the least, in one, two or four bytes. */
final class PackedLongs implements PackedColumn {
  private final DataType type;
  private final long least;
  private final int size;

  /** Has the NULLs, and no values. */
  private final LongVector nulls;

  // One of these has the distances.
  private final byte[] bytes;
  private final char[] chars;
  private final int[] ints;

  private PackedLongs(LongVector vector, long least, long spread) {
    this.type = vector.type();
    this.least = least;
    this.size = vector.size();
    this.nulls = new LongVector(type, new long[0], vector.nulls(), size);
    bytes = new byte[spread <= 0xFF ? size : 0];
    chars = new char[spread > 0xFF && spread <= 0xFFFF ? size : 0];
    ints = new int[spread > 0xFFFF ? size : 0];
    long[] values = vector.values();
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) (values[i] - least);
    }
    for (int i = 0; i < chars.length; i++) {
      chars[i] = (char) (values[i] - least);
    }
    for (int i = 0; i < ints.length; i++) {
      ints[i] = (int) (values[i] - least);
    }
  }

  static PackedColumn of(LongVector vector) {
    LongVector.Extremes extremes = vector.extremes();
    long spread = extremes == null ? 0 : extremes.greatest() - extremes.least();
    return spread < 0 || spread > Integer.MAX_VALUE
        ? Plain.of(vector, Long.BYTES * vector.size())
        : new PackedLongs(vector, extremes == null ? 0 : extremes.least(), spread);
  }

  @Override
  public Vector unpack(int @Nullable [] positions, int count) {
    long[] values = new long[count];
    if (bytes.length > 0) {
      unpackBytes(positions, values);
    } else if (chars.length > 0) {
      unpackChars(positions, values);
    } else {
      unpackInts(positions, values);
    }
    boolean[] marks = nulls.nulls();
    return new LongVector(
        type,
        values,
        marks == null || positions == null ? marks : nulls.gatherNulls(positions, count),
        count);
  }

  @Override
  public int bytes() {
    return 2 * OVERHEAD_BYTES
        + bytes.length
        + 2 * chars.length
        + 4 * ints.length
        + (nulls.nulls() == null ? 0 : size);
  }

  private void unpackBytes(int @Nullable [] positions, long[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = least + (bytes[positions == null ? i : positions[i]] & 0xFF);
    }
  }

  private void unpackChars(int @Nullable [] positions, long[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = least + chars[positions == null ? i : positions[i]];
    }
  }

  private void unpackInts(int @Nullable [] positions, long[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = least + ints[positions == null ? i : positions[i]];
    }
  }
}
