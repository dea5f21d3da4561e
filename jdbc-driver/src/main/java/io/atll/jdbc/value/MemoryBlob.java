package io.atll.jdbc.value;

import io.atll.jdbc.error.Errors;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.sql.Blob;
import java.sql.SQLException;
import java.util.Arrays;

/** A copy of a binary value. Changing it changes no row until it is bound to a parameter. */
public final class MemoryBlob extends Lob implements Blob {
  private byte[] bytes;
  private int size;

  /** Takes ownership of the array. */
  public MemoryBlob(byte[] bytes) {
    this.bytes = bytes;
    this.size = bytes.length;
  }

  @Override
  int size() {
    return size;
  }

  @Override
  public byte[] getBytes(long position, int length) throws SQLException {
    return Arrays.copyOfRange(bytes, offset(position), clippedEnd(position, length));
  }

  @Override
  public InputStream getBinaryStream() throws SQLException {
    return getBinaryStream(1, size);
  }

  @Override
  public InputStream getBinaryStream(long position, long length) throws SQLException {
    int start = offset(position);
    return new ByteArrayInputStream(bytes, start, exactEnd(position, length) - start);
  }

  @Override
  public long position(byte[] pattern, long start) throws SQLException {
    int length = Errors.required(pattern, "pattern").length;
    for (int i = searchOffset(start); i <= size - length; i++) {
      if (Arrays.equals(bytes, i, i + length, pattern, 0, length)) {
        return i + 1L;
      }
    }
    return -1;
  }

  @Override
  public long position(Blob pattern, long start) throws SQLException {
    return position(Streams.bytes(Errors.required(pattern, "pattern")), start);
  }

  @Override
  public int setBytes(long position, byte[] source) throws SQLException {
    return setBytes(position, source, 0, Errors.required(source, "array").length);
  }

  @Override
  public int setBytes(long position, byte[] source, int offset, int length) throws SQLException {
    checkRange(offset, length, Errors.required(source, "array").length);
    overwrite(offset(position), source, offset, length);
    return length;
  }

  @Override
  public OutputStream setBinaryStream(long position) throws SQLException {
    int start = offset(position);
    return new OutputStream() {
      private int next = start;

      @Override
      public void write(int value) {
        write(new byte[] {(byte) value}, 0, 1);
      }

      @Override
      public void write(byte[] source, int offset, int length) {
        overwrite(next, source, offset, length);
        next += length;
      }
    };
  }

  @Override
  public void truncate(long length) throws SQLException {
    size = exactEnd(1, length);
  }

  private void overwrite(int start, byte[] source, int offset, int length) {
    int end = start + length;
    if (end > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.max(end, 2 * bytes.length));
    }
    System.arraycopy(source, offset, bytes, start, length);
    size = Math.max(size, end);
  }
}
