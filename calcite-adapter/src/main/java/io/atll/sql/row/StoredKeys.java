package io.atll.sql.row;

import io.atll.sql.vector.BytesVector;
import io.atll.sql.vector.DoubleVector;
import io.atll.sql.vector.LongVector;
import io.atll.sql.vector.Vector;
import io.atll.sql.vector.VectorBuilder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Copies of the whole entries of one index, from which a column is decoded into a vector. */
public final class StoredKeys {
  private final KeyFormat format;
  private final ByteWriter bytes;
  private int[] starts;
  private int size;

  public StoredKeys(KeyFormat format, int capacity) {
    this.format = format;
    this.bytes = new ByteWriter(12 * capacity);
    this.starts = new int[capacity + 1];
  }

  public void add(byte[] key, int offset, int length) {
    if (++size == starts.length) {
      starts = Arrays.copyOf(starts, 4 * size);
    }
    bytes.write(key, offset, length);
    starts[size] = bytes.size();
  }

  /**
   * Decodes one part of some entries.
   *
   * @param positions the entries wanted, or null for the first {@code count}
   */
  public Vector decode(int part, int @Nullable [] positions, int count) {
    KeyColumn column = format.column(part);
    return switch (column.encoding()) {
      case LONG -> decodeLongs(part, positions, count);
      case DOUBLE -> decodeDoubles(part, positions, count);
      case TEXT, BINARY -> decodeBytes(part, positions, count);
      case WIDE_DECIMAL, NUMBER, UUID -> {
        VectorBuilder builder = new VectorBuilder(column.type(), count);
        ByteReader in = new ByteReader(bytes.array());
        for (int i = 0; i < count; i++) {
          moveTo(in, positions == null ? i : positions[i], part);
          builder.append(column.read(in));
        }
        yield builder.build();
      }
    };
  }

  private Vector decodeLongs(int part, int @Nullable [] positions, int count) {
    KeyColumn column = format.column(part);
    ByteReader in = new ByteReader(bytes.array());
    long[] values = new long[count];
    boolean[] nulls = null;
    for (int i = 0; i < count; i++) {
      moveTo(in, positions == null ? i : positions[i], part);
      int header = column.readHeader(in);
      if (header == KeyColumn.NULL) {
        nulls = StoredValues.withNull(nulls, i, count);
      } else {
        values[i] = column.readLong(in, header);
      }
    }
    return new LongVector(column.type(), values, nulls, count);
  }

  private Vector decodeDoubles(int part, int @Nullable [] positions, int count) {
    KeyColumn column = format.column(part);
    ByteReader in = new ByteReader(bytes.array());
    double[] values = new double[count];
    boolean[] nulls = null;
    for (int i = 0; i < count; i++) {
      moveTo(in, positions == null ? i : positions[i], part);
      if (column.readHeader(in) == KeyColumn.NULL) {
        nulls = StoredValues.withNull(nulls, i, count);
      } else {
        values[i] = column.readDouble(in);
      }
    }
    return new DoubleVector(column.type(), values, nulls, count);
  }

  private Vector decodeBytes(int part, int @Nullable [] positions, int count) {
    KeyColumn column = format.column(part);
    ByteReader in = new ByteReader(bytes.array());
    ByteWriter plain = new ByteWriter(16 * count);
    int[] offsets = new int[count];
    int[] lengths = new int[count];
    boolean[] nulls = null;
    for (int i = 0; i < count; i++) {
      moveTo(in, positions == null ? i : positions[i], part);
      int header = column.readHeader(in);
      if (header == KeyColumn.NULL) {
        nulls = StoredValues.withNull(nulls, i, count);
      } else {
        offsets[i] = plain.size();
        column.readBytes(in, header, plain);
        lengths[i] = plain.size() - offsets[i];
      }
    }
    byte[][] arrays = new byte[count][];
    Arrays.fill(arrays, plain.array());
    return new BytesVector(column.type(), arrays, offsets, lengths, nulls, count);
  }

  private void moveTo(ByteReader in, int entry, int part) {
    in.moveTo(starts[entry], starts[entry + 1]);
    format.skipTo(in, part);
  }
}
