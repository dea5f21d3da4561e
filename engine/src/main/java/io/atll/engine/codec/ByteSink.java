package io.atll.engine.codec;

import java.util.Arrays;

/** A growing buffer that values are encoded into. {@link ByteSource} reads them back. */
public final class ByteSink {
  /** A larger buffer was grown for one huge value, and is not worth keeping. */
  private static final int RETAINED_BYTES = 2 << 20;

  private static final int SLACK_BYTES = 4 << 10;

  private byte[] bytes;
  private int size;

  public ByteSink(int capacity) {
    bytes = new byte[capacity];
  }

  /** The backing array, which any write may replace. */
  public byte[] array() {
    return bytes;
  }

  public int size() {
    return size;
  }

  public void clear() {
    size = 0;
    if (bytes.length > RETAINED_BYTES) {
      bytes = Bytes.EMPTY;
    }
  }

  public void truncate(int newSize) {
    size = newSize;
  }

  /** Adds bytes for the caller to fill in {@link #array}, and returns where they start. */
  public int extend(int length) {
    reserve(length);
    size += length;
    return size - length;
  }

  public void putByte(int value) {
    reserve(1);
    bytes[size++] = (byte) value;
  }

  public void putInt(int value) {
    int at = extend(Integer.BYTES);
    Bytes.putInt(bytes, at, value);
  }

  public void putLong(long value) {
    int at = extend(Long.BYTES);
    Bytes.putLong(bytes, at, value);
  }

  public void putVarint(long value) {
    reserve(10);
    long rest = value;
    for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
      bytes[size++] = (byte) (rest | 0x80);
    }
    bytes[size++] = (byte) rest;
  }

  public void put(byte[] source, int offset, int length) {
    int at = extend(length);
    // One word is quicker than a call, and what it writes past the end does not count.
    if (length <= Long.BYTES
        && offset <= source.length - Long.BYTES
        && at <= bytes.length - Long.BYTES) {
      Bytes.putLong(bytes, at, Bytes.getLong(source, offset));
    } else {
      System.arraycopy(source, offset, bytes, at, length);
    }
  }

  public void put(ByteSink source) {
    put(source.bytes, 0, source.size);
  }

  /** Writes a length, then the bytes. */
  public void putSized(byte[] source) {
    putVarint(source.length);
    put(source, 0, source.length);
  }

  public byte[] toArray() {
    return Arrays.copyOf(bytes, size);
  }

  private void reserve(int length) {
    if (length > bytes.length - size) {
      grow(length);
    }
  }

  private void grow(int length) {
    // After one huge value come a few small fields, which must not double the buffer again.
    long needed = (long) size + length + (length > SLACK_BYTES ? SLACK_BYTES : 0);
    long roomy = bytes.length < RETAINED_BYTES / 4 ? bytes.length * 3L : bytes.length * 3L / 2;
    bytes = Arrays.copyOf(bytes, Math.toIntExact(Math.max(needed, roomy + 16)));
  }
}
