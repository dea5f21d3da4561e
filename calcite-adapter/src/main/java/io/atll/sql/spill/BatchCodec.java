package io.atll.sql.spill;

import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.type.Casts;
import io.atll.sql.type.DataType;
import io.atll.sql.type.Values;
import io.atll.sql.vector.Batch;
import io.atll.sql.vector.BytesVector;
import io.atll.sql.vector.DoubleVector;
import io.atll.sql.vector.Layout;
import io.atll.sql.vector.LongVector;
import io.atll.sql.vector.ObjectVector;
import io.atll.sql.vector.Vector;
import io.atll.sql.vector.VectorBuilder;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.ZoneOffset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A batch as one frame of a temporary file. Only the process that wrote a frame reads it, and the
 * file checksums it, so it carries neither types nor a version.
 *
 * <pre>
 * frame   rows:int32 column*
 * column  layout:int8 hasNulls:int8 [isNull:int8 * rows] values
 * values  LONG, DOUBLE: 8 bytes a row.  BYTES: (length:int32 bytes) a row.
 *         OBJECT: the values' text forms, as BYTES.
 * </pre>
 */
final class BatchCodec {
  private static final Layout[] LAYOUTS = Layout.values();

  private BatchCodec() {}

  static byte[] encode(Batch batch) {
    int rows = batch.size();
    Vector[] stored = new Vector[batch.width()];
    long size = Integer.BYTES;
    for (int i = 0; i < stored.length; i++) {
      Vector column = batch.column(i);
      stored[i] = column instanceof ObjectVector ? toText(column) : column;
      size += encodedSize(stored[i]);
    }
    if (size > Integer.MAX_VALUE - 8) {
      throw new SqlError(SqlState.LIMIT_EXCEEDED, "A row of over 2GB cannot be spilled to disk");
    }
    ByteBuffer out = ByteBuffer.allocate((int) size).order(ByteOrder.nativeOrder()).putInt(rows);
    for (int i = 0; i < stored.length; i++) {
      Vector column = batch.column(i);
      Layout layout = column instanceof ObjectVector ? Layout.OBJECT : Layout.of(column.type());
      write(stored[i], out.put((byte) layout.ordinal()));
    }
    return out.array();
  }

  static Batch decode(byte[] frame, List<DataType> types) {
    ByteBuffer in = ByteBuffer.wrap(frame).order(ByteOrder.nativeOrder());
    int rows = in.getInt();
    Vector[] columns = new Vector[types.size()];
    for (int i = 0; i < columns.length; i++) {
      DataType type = types.get(i);
      Layout layout = LAYOUTS[in.get()];
      boolean[] nulls = in.get() == 0 ? null : readNulls(in, rows);
      columns[i] =
          switch (layout) {
            case LONG -> {
              long[] values = new long[rows];
              skipWords(in, rows).asLongBuffer().get(values);
              yield new LongVector(type, values, nulls, rows);
            }
            case DOUBLE -> {
              double[] values = new double[rows];
              skipWords(in, rows).asDoubleBuffer().get(values);
              yield new DoubleVector(type, values, nulls, rows);
            }
            case BYTES -> readSlices(frame, in, type, nulls, rows);
            case OBJECT -> fromText(readSlices(frame, in, DataType.VARCHAR, nulls, rows), type);
          };
    }
    return Batch.of(rows, columns);
  }

  private static long encodedSize(Vector vector) {
    int rows = vector.size();
    long size = 2L + (vector.nulls() == null ? 0 : rows);
    if (!(vector instanceof BytesVector slices)) {
      return size + (long) Long.BYTES * rows;
    }
    for (int i = 0; i < rows; i++) {
      size += Integer.BYTES + slices.length(i);
    }
    return size;
  }

  private static void write(Vector vector, ByteBuffer out) {
    int rows = vector.size();
    boolean[] nulls = vector.nulls();
    out.put((byte) (nulls == null ? 0 : 1));
    for (int i = 0; nulls != null && i < rows; i++) {
      out.put((byte) (nulls[i] ? 1 : 0));
    }
    if (vector instanceof LongVector longs) {
      skipWords(out, rows).asLongBuffer().put(longs.values(), 0, rows);
    } else if (vector instanceof DoubleVector doubles) {
      skipWords(out, rows).asDoubleBuffer().put(doubles.values(), 0, rows);
    } else {
      BytesVector slices = (BytesVector) vector;
      for (int i = 0; i < rows; i++) {
        out.putInt(slices.length(i)).put(slices.array(i), slices.offset(i), slices.length(i));
      }
    }
  }

  /** Moves past so many 8-byte values, and returns a view of them. */
  private static ByteBuffer skipWords(ByteBuffer buffer, int count) {
    ByteBuffer words = buffer.slice().order(buffer.order());
    buffer.position(buffer.position() + count * Long.BYTES);
    return words;
  }

  private static boolean[] readNulls(ByteBuffer in, int rows) {
    boolean[] nulls = new boolean[rows];
    for (int i = 0; i < rows; i++) {
      nulls[i] = in.get() != 0;
    }
    return nulls;
  }

  private static Vector readSlices(
      byte[] frame, ByteBuffer in, DataType type, boolean @Nullable [] nulls, int rows) {
    byte[][] arrays = new byte[rows][];
    int[] offsets = new int[rows];
    int[] lengths = new int[rows];
    for (int i = 0; i < rows; i++) {
      arrays[i] = frame;
      lengths[i] = in.getInt();
      offsets[i] = in.position();
      in.position(offsets[i] + lengths[i]);
    }
    return new BytesVector(type, arrays, offsets, lengths, nulls, rows);
  }

  private static Vector toText(Vector vector) {
    VectorBuilder text = new VectorBuilder(DataType.VARCHAR, vector.size());
    for (int i = 0; i < vector.size(); i++) {
      Object value = vector.get(i);
      text.append(value == null ? null : Values.text(value));
    }
    return text.build();
  }

  private static Vector fromText(Vector text, DataType type) {
    VectorBuilder values = new VectorBuilder(type, text.size());
    for (int i = 0; i < text.size(); i++) {
      values.append(Casts.cast(text.get(i), type, ZoneOffset.UTC));
    }
    return values.build();
  }
}
