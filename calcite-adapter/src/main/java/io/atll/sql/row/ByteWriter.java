package io.atll.sql.row;

import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import java.util.Arrays;

/** A growing array of bytes. For one thread at a time. */
public final class ByteWriter {
  private static final int MAX_SIZE = 1 << 30;

  private byte[] bytes;
  private int size;

  public ByteWriter(int capacity) {
    bytes = new byte[capacity];
  }

  public int size() {
    return size;
  }

  public void clear() {
    size = 0;
  }

  public void write(int value) {
    reserve(1);
    bytes[size++] = (byte) value;
  }

  public void write(byte[] source) {
    write(source, 0, source.length);
  }

  public void write(byte[] source, int offset, int length) {
    reserve(length);
    System.arraycopy(source, offset, bytes, size, length);
    size += length;
  }

  /** Writes bytes after their length, for {@link ByteReader#readChunk}. */
  public void writeChunk(byte[] source) {
    OrderedIntegers.write(this, source.length);
    write(source);
  }

  public byte[] toArray() {
    return Arrays.copyOf(bytes, size);
  }

  /** Writes the low {@code count} bytes of a number, the most significant first. */
  void writeBigEndian(long value, int count) {
    reserve(count);
    for (int i = count - 1; i >= 0; i--) {
      bytes[size++] = (byte) (value >> (8 * i));
    }
  }

  /** Flips every bit written from {@code start} on, which reverses the order of a key part. */
  void invertFrom(int start) {
    for (int i = start; i < size; i++) {
      bytes[i] = (byte) ~bytes[i];
    }
  }

  /** The backing array, which a later write may replace. */
  byte[] array() {
    return bytes;
  }

  private void reserve(int count) {
    if (count > bytes.length - size) {
      long needed = (long) size + count;
      if (needed > MAX_SIZE) {
        throw new SqlError(SqlState.LIMIT_EXCEEDED, "A row of over 1GB cannot be stored");
      }
      long roomy = Math.max(needed + 32, 2L * bytes.length);
      bytes = Arrays.copyOf(bytes, (int) Math.min(roomy, MAX_SIZE));
    }
  }
}
