package io.atll.sql.vector;

import io.atll.sql.type.DataType;
import io.atll.sql.type.LongEncoding;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Collects values into a vector. Bytes are copied, so the result keeps no storage block alive. A
 * DECIMAL column changes to boxed values when the first one that is too wide for a long arrives.
 *
 * <p>It only ever appends, so {@link #build} is a cheap view, and more may be appended after it.
 */
public final class VectorBuilder {
  private static final int SMALLEST_CHUNK = 64;
  private static final int LARGEST_CHUNK = 64 * 1024;

  /** About what a BigDecimal takes, the largest of the boxed values. */
  private static final int BOXED_BYTES = 96;

  private static final long[] NO_LONGS = {};
  private static final double[] NO_DOUBLES = {};
  private static final int[] NO_INTS = {};
  private static final byte[][] NO_ARRAYS = {};
  private static final Object[] NO_OBJECTS = {};

  private final DataType type;
  private Layout layout;
  private int size;
  private int capacity;
  private boolean @Nullable [] nulls;
  private long[] longs = NO_LONGS;
  private double[] doubles = NO_DOUBLES;
  private @Nullable Object[] objects = NO_OBJECTS;
  private byte[][] arrays = NO_ARRAYS;
  private int[] offsets = NO_INTS;
  private int[] lengths = NO_INTS;
  private byte[] chunk = BytesVector.EMPTY;
  private int chunkUsed;
  private long payloadBytes;

  public VectorBuilder(DataType type, int expectedSize) {
    this.type = type;
    this.layout = Layout.of(type);
    resize(expectedSize);
  }

  public int size() {
    return size;
  }

  public void appendNull() {
    reserve(1);
    if (nulls == null) {
      nulls = new boolean[capacity];
    }
    if (layout == Layout.BYTES) {
      arrays[size] = BytesVector.EMPTY;
    }
    nulls[size++] = true;
  }

  /** Appends a value in the type's {@link LongEncoding}. */
  public void appendLong(long value) {
    reserve(1);
    if (layout == Layout.LONG) {
      longs[size++] = value;
    } else {
      objects[size++] = LongEncoding.decode(value, type);
    }
  }

  public void appendDouble(double value) {
    reserve(1);
    doubles[size++] = value;
  }

  public void appendBytes(byte[] array, int offset, int length) {
    if (length > LARGEST_CHUNK / 8) {
      // A value that fills most of its array is shared, so that no large value is held twice.
      if (length > array.length / 2) {
        payloadBytes += array.length;
        appendSlice(array, offset, length);
      } else {
        appendWhole(Arrays.copyOfRange(array, offset, offset + length));
      }
      return;
    }
    if (length > chunk.length - chunkUsed) {
      int doubled = Math.min(LARGEST_CHUNK, Math.max(SMALLEST_CHUNK, chunk.length * 2));
      chunk = new byte[Math.max(length, doubled)];
      chunkUsed = 0;
      payloadBytes += chunk.length;
    }
    System.arraycopy(array, offset, chunk, chunkUsed, length);
    appendSlice(chunk, chunkUsed, length);
    chunkUsed += length;
  }

  /** Appends a boxed value of the builder's type. */
  public void append(@Nullable Object value) {
    if (value == null) {
      appendNull();
    } else if (layout == Layout.DOUBLE) {
      appendDouble((Double) value);
    } else if (layout == Layout.BYTES) {
      appendWhole(
          value instanceof String text ? text.getBytes(StandardCharsets.UTF_8) : (byte[]) value);
    } else if (layout == Layout.LONG && LongEncoding.fits(value, type)) {
      appendLong(LongEncoding.encode(value, type));
    } else {
      if (layout == Layout.LONG) {
        boxLongs();
      }
      reserve(1);
      objects[size++] = value;
    }
  }

  /** Appends one value of a vector whose type has the same kind of value and the same scale. */
  public void append(Vector source, int position) {
    if (source.isNull(position)) {
      appendNull();
    } else if (source instanceof LongVector vector) {
      appendLong(vector.values()[position]);
    } else if (source instanceof BytesVector vector) {
      appendBytes(vector.array(position), vector.offset(position), vector.length(position));
    } else if (source instanceof DoubleVector vector) {
      appendDouble(vector.values()[position]);
    } else {
      append(source.get(position));
    }
  }

  public void appendAll(Vector source) {
    int count = source.size();
    reserve(count);
    if (source.nulls() == null && layout == Layout.LONG && source instanceof LongVector vector) {
      System.arraycopy(vector.values(), 0, longs, size, count);
      size += count;
    } else {
      for (int i = 0; i < count; i++) {
        append(source, i);
      }
    }
  }

  /** The values so far. */
  public Vector build() {
    return switch (layout) {
      case LONG -> new LongVector(type, longs, nulls, size);
      case DOUBLE -> new DoubleVector(type, doubles, nulls, size);
      case BYTES -> new BytesVector(type, arrays, offsets, lengths, nulls, size);
      case OBJECT -> new ObjectVector(type, objects, nulls, size);
    };
  }

  /** An estimate of the heap that the values take. */
  public long retainedBytes() {
    long arrayBytes = (layout == Layout.BYTES ? 12L : 8L) * capacity;
    long boxes = layout == Layout.OBJECT ? (long) BOXED_BYTES * size : 0;
    return arrayBytes + (nulls == null ? 0 : capacity) + payloadBytes + boxes;
  }

  private void appendWhole(byte[] value) {
    payloadBytes += value.length + 16;
    appendSlice(value, 0, value.length);
  }

  private void appendSlice(byte[] array, int offset, int length) {
    reserve(1);
    arrays[size] = array;
    offsets[size] = offset;
    lengths[size++] = length;
  }

  private void boxLongs() {
    Vector narrow = build();
    objects = new Object[capacity];
    for (int i = 0; i < size; i++) {
      objects[i] = narrow.get(i);
    }
    longs = NO_LONGS;
    layout = Layout.OBJECT;
  }

  private void reserve(int more) {
    if (more > capacity - size) {
      resize(Math.max(size + more, capacity + (capacity >> 1) + 8));
    }
  }

  private void resize(int newCapacity) {
    capacity = newCapacity;
    if (nulls != null) {
      nulls = Arrays.copyOf(nulls, capacity);
    }
    switch (layout) {
      case LONG -> longs = Arrays.copyOf(longs, capacity);
      case DOUBLE -> doubles = Arrays.copyOf(doubles, capacity);
      case OBJECT -> objects = Arrays.copyOf(objects, capacity);
      case BYTES -> {
        arrays = Arrays.copyOf(arrays, capacity);
        offsets = Arrays.copyOf(offsets, capacity);
        lengths = Arrays.copyOf(lengths, capacity);
      }
    }
  }
}
