package io.atll.sql.vector;

import io.atll.engine.codec.Bytes;
import io.atll.sql.type.DataType;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * UTF-8 text or binary values, each a slice of an array, often the storage block that it was read
 * from. Compared as unsigned bytes, text orders by code point.
 *
 * <p>A slice keeps its whole array alive: whoever keeps many should copy them through a {@link
 * VectorBuilder}.
 *
 * <p>A vector with few distinct values may hold each once, in a dictionary, and a code for each
 * row.
 */
public final class BytesVector extends Vector {
  /** The array to give a NULL. */
  @SuppressWarnings("MutablePublicArray") // It is empty.
  public static final byte[] EMPTY = {};

  private final byte[][] arrays;
  private final int[] offsets;
  private final int[] lengths;

  /** If there are codes, they and not positions index the arrays above. */
  private final byte @Nullable [] codes;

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
    this.codes = null;
  }

  /** A coded vector over the slices of another, which are its whole arrays. */
  BytesVector(BytesVector dictionary, byte[] codes, boolean @Nullable [] nulls, int size) {
    super(dictionary.type(), nulls, size);
    this.arrays = dictionary.arrays;
    this.offsets = dictionary.offsets;
    this.lengths = dictionary.lengths;
    this.codes = codes;
  }

  public byte[] array(int position) {
    return arrays[slice(position)];
  }

  public int offset(int position) {
    return offsets[slice(position)];
  }

  public int length(int position) {
    return lengths[slice(position)];
  }

  /** The length of all the values, where each counts as often as it is held. */
  public long bytes() {
    long bytes = 0;
    for (int i = 0, held = codes == null ? size() : lengths.length; i < held; i++) {
      bytes += lengths[i];
    }
    return bytes;
  }

  /** Each row's position in the {@link #dictionary}, unsigned, or null if there is none. */
  public byte @Nullable [] codes() {
    return codes;
  }

  /** The values that the codes stand for. No row need have any given one. */
  public BytesVector dictionary() {
    return new BytesVector(type(), arrays, offsets, lengths, null, arrays.length);
  }

  /** The positions that pass a test which cannot fail. Of a coded vector it sees the dictionary. */
  public int[] where(Function<BytesVector, int[]> test) {
    if (codes == null || size() < arrays.length) {
      return test.apply(this);
    }
    byte[] passes = new byte[arrays.length];
    for (int code : test.apply(dictionary())) {
      passes[code] = 1;
    }
    return where(codes, passes, size());
  }

  /** A value's bytes, in an array of their own. */
  public byte[] copy(int position) {
    int offset = offset(position);
    return Arrays.copyOfRange(array(position), offset, offset + length(position));
  }

  /** Orders one of these values against a slice. */
  public int compare(int position, byte[] array, int offset, int length) {
    return Bytes.compare(
        array(position), offset(position), length(position), array, offset, length);
  }

  /** Whether one of these values equals a slice. */
  public boolean matches(int position, byte[] array, int offset, int length) {
    return length(position) == length && compare(position, array, offset, length) == 0;
  }

  @Override
  public BytesVector gather(int[] positions, int count) {
    boolean[] nulls = gatherNulls(positions, count);
    return codes == null
        ? gatherSlices(positions, count, nulls)
        : new BytesVector(this, gather(codes, positions, count), nulls, count);
  }

  @Override
  boolean overwrite(int[] positions, Vector others) {
    BytesVector slices = (BytesVector) others;
    BytesVector dictionary = dictionary();
    for (int i = 0; i < positions.length; i++) {
      if (codes == null) {
        arrays[positions[i]] = slices.array(i);
        offsets[positions[i]] = slices.offset(i);
        lengths[positions[i]] = slices.length(i);
        continue;
      }
      int code = 0;
      while (!dictionary.matches(code, slices.array(i), slices.offset(i), slices.length(i))) {
        if (++code == dictionary.size()) {
          return false;
        }
      }
      codes[positions[i]] = (byte) code;
    }
    return true;
  }

  @Override
  Object box(int position) {
    return type().kind().isText()
        ? new String(array(position), offset(position), length(position), StandardCharsets.UTF_8)
        : copy(position);
  }

  private int slice(int position) {
    return codes == null ? position : codes[position] & 0xFF;
  }

  private BytesVector gatherSlices(int[] positions, int count, boolean @Nullable [] nulls) {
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
    return new BytesVector(type(), gatheredArrays, gatheredOffsets, gatheredLengths, nulls, count);
  }

  private static byte[] gather(byte[] codes, int[] positions, int count) {
    byte[] gathered = new byte[count];
    for (int i = 0; i < count; i++) {
      gathered[i] = positions[i] < 0 ? 0 : codes[positions[i]];
    }
    return gathered;
  }

  private static int[] where(byte[] codes, byte[] passes, int size) {
    int[] positions = new int[size];
    int count = 0;
    for (int i = 0; i < size; i++) {
      positions[count] = i;
      count += passes[codes[i] & 0xFF];
    }
    return Selection.first(positions, count);
  }
}
