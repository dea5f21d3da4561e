package io.atll.sql.row;

import io.atll.engine.api.EntryBuffer;
import io.atll.sql.type.Decimals;
import io.atll.sql.vector.BytesVector;
import io.atll.sql.vector.DoubleVector;
import io.atll.sql.vector.LongVector;
import io.atll.sql.vector.Vector;
import io.atll.sql.vector.VectorBuilder;
import org.jspecify.annotations.Nullable;

/**
 * The values of some rows, left where the engine holds them, from which a column is decoded into a
 * vector with no object per row.
 */
public final class StoredValues {
  private static final long LONG_DECIMAL_LIMIT = Decimals.powerOfTen(Decimals.LONG_DIGITS);

  private final byte[][] arrays;
  private final int[] offsets;
  private final int[] lengths;

  /** Takes a buffer that keeps values, and to which no more is added. */
  public StoredValues(EntryBuffer rows) {
    arrays = rows.valueArrays();
    offsets = rows.valueOffsets();
    lengths = rows.valueLengths();
  }

  /**
   * Decodes one field of some rows.
   *
   * @param positions the rows wanted, or null for the first {@code count}
   */
  public Vector decode(Field field, int @Nullable [] positions, int count) {
    return switch (field.encoding()) {
      case LONG, WIDE_DECIMAL -> decodeLongs(field, positions, count);
      case DOUBLE -> decodeDoubles(field, positions, count);
      case TEXT, BINARY -> slices(field, positions, count, true);
      case NUMBER, UUID -> decodeBoxed(field, positions, count);
    };
  }

  static boolean[] withNull(boolean @Nullable [] nulls, int position, int count) {
    boolean[] marked = nulls == null ? new boolean[count] : nulls;
    marked[position] = true;
    return marked;
  }

  private Vector decodeLongs(Field field, int @Nullable [] positions, int count) {
    boolean wide = field.encoding() == Encoding.WIDE_DECIMAL;
    long[] values = new long[count];
    boolean[] nulls = null;
    for (int i = 0; i < count; i++) {
      int row = positions == null ? i : positions[i];
      byte[] bytes = arrays[row];
      long span = RowFormat.locate(bytes, offsets[row], lengths[row], field.number());
      if (span == RowFormat.ABSENT) {
        bytes = field.backfill();
        span = bytes.length;
      }
      int length = RowFormat.length(span);
      if (length == 0) {
        nulls = withNull(nulls, i, count);
      } else if (wide && !fitsLong(bytes, RowFormat.start(span), length)) {
        return decodeBoxed(field, positions, count);
      } else {
        values[i] = Field.readLong(bytes, RowFormat.start(span), length);
      }
    }
    return new LongVector(field.type(), values, nulls, count);
  }

  private Vector decodeDoubles(Field field, int @Nullable [] positions, int count) {
    BytesVector stored = slices(field, positions, count, false);
    double[] values = new double[count];
    for (int i = 0; i < count; i++) {
      if (!stored.isNull(i)) {
        values[i] = Field.readDouble(stored.array(i), stored.offset(i), stored.length(i));
      }
    }
    return new DoubleVector(field.type(), values, stored.nulls(), count);
  }

  private BytesVector slices(Field field, int @Nullable [] positions, int count, boolean padded) {
    byte[][] sliceArrays = new byte[count][];
    int[] sliceOffsets = new int[count];
    int[] sliceLengths = new int[count];
    boolean[] nulls = null;
    for (int i = 0; i < count; i++) {
      int row = positions == null ? i : positions[i];
      byte[] bytes = arrays[row];
      long span = RowFormat.locate(bytes, offsets[row], lengths[row], field.number());
      if (span == RowFormat.ABSENT) {
        bytes = field.backfill();
        span = bytes.length;
      }
      sliceArrays[i] = bytes;
      int length = RowFormat.length(span);
      if (length == 0) {
        nulls = withNull(nulls, i, count);
      } else {
        sliceOffsets[i] = RowFormat.start(span);
        sliceLengths[i] = padded ? Field.unpadded(bytes, sliceOffsets[i], length) : length;
      }
    }
    return new BytesVector(field.type(), sliceArrays, sliceOffsets, sliceLengths, nulls, count);
  }

  private Vector decodeBoxed(Field field, int @Nullable [] positions, int count) {
    VectorBuilder builder = new VectorBuilder(field.type(), count);
    for (int i = 0; i < count; i++) {
      int row = positions == null ? i : positions[i];
      builder.append(field.read(arrays[row], offsets[row], lengths[row]));
    }
    return builder.build();
  }

  /** Whether a stored unscaled decimal has few enough digits for a long vector. */
  private static boolean fitsLong(byte[] bytes, int start, int length) {
    if (length != Long.BYTES) {
      return length < Long.BYTES;
    }
    long unscaled = Field.readLong(bytes, start, length);
    return unscaled > -LONG_DECIMAL_LIMIT && unscaled < LONG_DECIMAL_LIMIT;
  }
}
