package io.atll.sql.vector;

import io.atll.sql.type.DataType;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * UTF-8 text or binary values, each a slice of an array, often the storage block that it was read
 * from. Compared as unsigned bytes, text orders by code point.
 *
 * <p>A slice keeps its whole array alive: whoever keeps many should copy them through a {@link
 * VectorBuilder}.
 */
public final class BytesVector extends Vector {
  /** The array to give a NULL. */
  @SuppressWarnings("MutablePublicArray") // It is empty.
  public static final byte[] EMPTY = {};

  private final byte[][] arrays;
  private final int[] offsets;
  private final int[] lengths;

  public BytesVector(
      DataType type,
      byte[][] arrays,
      int[] offsets,
      int[] lengths,
      boolean @Nullable [] nulls,
      int size) {
    super(type, nulls, size);
    this.arrays = arrays;
    this.offsets = offsets;
    this.lengths = lengths;
  }

  public byte[] array(int position) {
    return arrays[position];
  }

  public int offset(int position) {
    return offsets[position];
  }

  public int length(int position) {
    return lengths[position];
  }

  /** A value's bytes, in an array of their own. */
  public byte[] copy(int position) {
    int offset = offsets[position];
    return Arrays.copyOfRange(arrays[position], offset, offset + lengths[position]);
  }

  /** Orders one of these values against a slice. */
  public int compare(int position, byte[] array, int offset, int length) {
    int start = offsets[position];
    return Arrays.compareUnsigned(
        arrays[position], start, start + lengths[position], array, offset, offset + length);
  }

  /** Whether one of these values equals a slice. */
  public boolean matches(int position, byte[] array, int offset, int length) {
    int start = offsets[position];
    return lengths[position] == length
        && Arrays.equals(arrays[position], start, start + length, array, offset, offset + length);
  }

  @Override
  public BytesVector gather(int[] positions, int count) {
    byte[][] gatheredArrays = new byte[count][];
    int[] gatheredOffsets = new int[count];
    int[] gatheredLengths = new int[count];
    for (int i = 0; i < count; i++) {
      int position = positions[i];
      if (position < 0) {
        gatheredArrays[i] = EMPTY;
      } else {
        gatheredArrays[i] = arrays[position];
        gatheredOffsets[i] = offsets[position];
        gatheredLengths[i] = lengths[position];
      }
    }
    boolean[] nulls = gatherNulls(positions, count);
    return new BytesVector(type(), gatheredArrays, gatheredOffsets, gatheredLengths, nulls, count);
  }

  @Override
  Object box(int position) {
    return type().kind().isText()
        ? new String(arrays[position], offsets[position], lengths[position], StandardCharsets.UTF_8)
        : copy(position);
  }
}
