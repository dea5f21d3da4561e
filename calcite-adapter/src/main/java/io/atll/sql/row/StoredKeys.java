package io.atll.sql.row;

import io.atll.engine.api.EntryBuffer;
import io.atll.sql.vector.BytesVector;
import io.atll.sql.vector.LongVector;
import io.atll.sql.vector.Vector;
import io.atll.sql.vector.VectorBuilder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Copies of the whole entries of one index, from which a column is decoded into a vector. */
public final class StoredKeys {
  private final KeyFormat format;
  private final byte[] bytes;
  private final int[] starts;

  /** Takes a buffer that keeps keys, and to which no more is added. */
  public StoredKeys(KeyFormat format, EntryBuffer entries) {
    this.format = format;
    this.bytes = entries.keys();
    this.starts = entries.keyStarts();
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

      case TEXT, BINARY -> decodeBytes(part, positions, count);
      case DOUBLE, WIDE_DECIMAL, NUMBER, UUID -> {
        VectorBuilder builder = new VectorBuilder(column.type(), count);
        ByteReader in = new ByteReader(bytes);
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
    ByteReader in = new ByteReader(bytes);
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

  private Vector decodeBytes(int part, int @Nullable [] positions, int count) {
    KeyColumn column = format.column(part);
    ByteReader in = new ByteReader(bytes);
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
