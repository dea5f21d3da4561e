package io.atll.sql.row;

import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import java.util.Arrays;

/** A position in a slice of stored bytes. Reading past the slice's end fails with XX001. */
public final class ByteReader {
  private final byte[] bytes;
  private int position;
  private int limit;

  public ByteReader(byte[] bytes) {
    this(bytes, 0, bytes.length);
  }

  public ByteReader(byte[] bytes, int offset, int length) {
    this.bytes = bytes;
    this.position = offset;
    this.limit = offset + length;
  }

  /** The error for bytes that no version of the encoder has written. */
  public static SqlError malformed(String problem) {
    return new SqlError(SqlState.DAMAGED_FILE, "A stored record is malformed: " + problem);
  }

  public boolean hasMore() {
    return position < limit;
  }

  /** The next byte, unsigned. */
  public int read() {
    return bytes[take(1)] & 0xFF;
  }

  /** Reads what {@link ByteWriter#writeChunk} wrote. */
  public byte[] readChunk() {
    int length = (int) OrderedIntegers.read(this);
    int start = take(length);
    return Arrays.copyOfRange(bytes, start, start + length);
  }

  /** Passes over {@code count} bytes, and returns the position of the first. */
  int take(int count) {
    if (count > limit - position) {
      throw malformed("it ends too soon");
    }
    position += count;
    return position - count;
  }

  byte[] array() {
    return bytes;
  }

  int position() {
    return position;
  }

  /** Moves to another slice of the same array. */
  void moveTo(int start, int end) {
    position = start;
    limit = end;
  }
}
