package io.atll.engine.codec;

import io.atll.engine.api.StorageException;
import java.util.Arrays;

/** Decodes stored bytes. Whatever they hold, it fails only by reporting their file as damaged. */
public final class ByteSource {
  private final String file;
  private byte[] bytes = Bytes.EMPTY;
  private int position;
  private int limit;

  public ByteSource(String file) {
    this.file = file;
  }

  public ByteSource(String file, byte[] bytes, int from, int to) {
    this(file);
    reset(bytes, from, to);
  }

  public void reset(byte[] newBytes, int from, int to) {
    check(from >= 0 && from <= to && to <= newBytes.length, "an offset is out of bounds");
    bytes = newBytes;
    position = from;
    limit = to;
  }

  public byte[] array() {
    return bytes;
  }

  public int position() {
    return position;
  }

  public int remaining() {
    return limit - position;
  }

  /** Passes over bytes, and returns where in {@link #array} they start. */
  public int skip(int length) {
    check(length <= limit - position, "a field runs past the end of its record");
    position += length;
    return position - length;
  }

  public int getByte() {
    return bytes[skip(1)] & 0xFF;
  }

  public long getLong() {
    return Bytes.getLong(bytes, skip(Long.BYTES));
  }

  /** Reads a variable-length integer, which is never negative. */
  public long getVarlong() {
    long value = 0;
    for (int shift = 0; shift < 63; shift += 7) {
      int part = getByte();
      value |= (long) (part & 0x7F) << shift;
      if (part < 0x80) {
        return value;
      }
    }
    throw StorageException.damaged(file, "a number is too long");
  }

  public int getVarint() {
    int at = position;
    if (limit - at >= 2) {
      int first = bytes[at];
      if (first >= 0) {
        position = at + 1;
        return first;
      } else if (bytes[at + 1] >= 0) {
        position = at + 2;
        return (first & 0x7F) | bytes[at + 1] << 7;
      }
    }
    long value = getVarlong();
    check(value <= Integer.MAX_VALUE, "a length is too large");
    return (int) value;
  }

  /** Reads how many items follow, each of which takes at least a byte. */
  public int getCount() {
    int count = getVarint();
    check(count <= remaining(), "a count is larger than its record");
    return count;
  }

  /** Reads a length, then a copy of so many bytes. */
  public byte[] getSized() {
    int start = skip(getVarint());
    return Arrays.copyOfRange(bytes, start, position);
  }

  public void check(boolean condition, String problem) {
    if (!condition) {
      throw StorageException.damaged(file, problem);
    }
  }
}
