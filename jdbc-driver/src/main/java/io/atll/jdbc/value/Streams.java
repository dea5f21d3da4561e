package io.atll.jdbc.value;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.atll.jdbc.error.Errors;
import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.SQLException;

/** Reads streams and large objects whole: a value is bound, and stored, in one piece. */
public final class Streams {
  /** As a length: read to the end. */
  public static final long ALL = Long.MAX_VALUE;

  /** No storable value is longer, so an endless stream fails instead of being read for ever. */
  private static final int MOST = 1 << 28;

  private Streams() {}

  public static byte[] bytes(Blob blob) throws SQLException {
    return bytes(blob.getBinaryStream(), ALL);
  }

  public static byte[] bytes(InputStream stream, long length) throws SQLException {
    try {
      byte[] bytes = stream.readNBytes(limit(length));
      checkLength(bytes.length, length);
      return bytes;
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  public static String text(Clob clob) throws SQLException {
    return text(clob.getCharacterStream(), ALL);
  }

  public static String text(Reader reader, long length) throws SQLException {
    int limit = limit(length);
    StringBuilder text = new StringBuilder();
    char[] buffer = new char[Math.min(limit, 4096)];
    try {
      while (text.length() < limit) {
        int count = reader.read(buffer, 0, Math.min(buffer.length, limit - text.length()));
        if (count < 0) {
          break;
        }
        text.append(buffer, 0, count);
      }
    } catch (IOException e) {
      throw unreadable(e);
    }
    checkLength(text.length(), length);
    return text.toString();
  }

  /** Text from an "ASCII" stream, which is UTF-8 in both directions so that nothing is lost. */
  public static Reader ascii(InputStream stream) {
    return new InputStreamReader(stream, UTF_8.newDecoder());
  }

  public static InputStream ascii(String text) {
    return new ByteArrayInputStream(text.getBytes(UTF_8));
  }

  private static int limit(long length) throws SQLException {
    Errors.requireNotNegative(length, "length");
    return (int) Math.min(length, MOST + 1);
  }

  private static void checkLength(int read, long promised) throws SQLException {
    if (read > MOST) {
      throw Errors.of(SqlState.LIMIT_EXCEEDED, "The stream is too long to store as one value");
    }
    if (promised != ALL && read < promised) {
      throw Errors.invalidArgument("The stream ended at " + read + " of its length " + promised);
    }
  }

  private static SQLException unreadable(IOException cause) {
    return Errors.translate(
        new SqlError(SqlState.BAD_DATA, "Cannot read the stream: " + cause, cause));
  }
}
