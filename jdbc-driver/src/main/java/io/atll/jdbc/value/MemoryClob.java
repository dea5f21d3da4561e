package io.atll.jdbc.value;

import io.atll.jdbc.error.Errors;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.io.StringReader;
import java.io.Writer;
import java.sql.Clob;
import java.sql.NClob;
import java.sql.SQLException;

/** A copy of a text value. Changing it changes no row until it is bound to a parameter. */
public final class MemoryClob extends Lob implements NClob {
  private final StringBuilder text;

  public MemoryClob(String text) {
    this.text = new StringBuilder(text);
  }

  @Override
  int size() {
    return text.length();
  }

  @Override
  public String getSubString(long position, int length) throws SQLException {
    return text.substring(offset(position), clippedEnd(position, length));
  }

  @Override
  public Reader getCharacterStream() throws SQLException {
    return getCharacterStream(1, size());
  }

  @Override
  public Reader getCharacterStream(long position, long length) throws SQLException {
    return new StringReader(text.substring(offset(position), exactEnd(position, length)));
  }

  @Override
  public InputStream getAsciiStream() throws SQLException {
    return Streams.ascii(getSubString(1, size()));
  }

  @Override
  public long position(String pattern, long start) throws SQLException {
    int found = text.indexOf(Errors.required(pattern, "pattern"), searchOffset(start));
    return found < 0 ? -1 : found + 1L;
  }

  @Override
  public long position(Clob pattern, long start) throws SQLException {
    return position(Streams.text(Errors.required(pattern, "pattern")), start);
  }

  @Override
  public int setString(long position, String source) throws SQLException {
    return setString(position, source, 0, Errors.required(source, "string").length());
  }

  @Override
  public int setString(long position, String source, int offset, int length) throws SQLException {
    checkRange(offset, length, Errors.required(source, "string").length());
    int start = offset(position);
    text.replace(start, start + length, source.substring(offset, offset + length));
    return length;
  }

  @Override
  public OutputStream setAsciiStream(long position) throws SQLException {
    Writer writer = setCharacterStream(position);
    return new OutputStream() {
      @Override
      public void write(int value) throws IOException {
        writer.write(value & 0xff);
      }
    };
  }

  @Override
  public Writer setCharacterStream(long position) throws SQLException {
    int start = offset(position);
    return new Writer() {
      private int next = start;

      @Override
      public void write(char[] source, int offset, int length) {
        text.replace(next, next + length, new String(source, offset, length));
        next += length;
      }

      @Override
      public void flush() {}

      @Override
      public void close() {}
    };
  }

  @Override
  public void truncate(long length) throws SQLException {
    text.setLength(exactEnd(1, length));
  }
}
