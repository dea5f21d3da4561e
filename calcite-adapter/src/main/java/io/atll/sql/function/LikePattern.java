package io.atll.sql.function;

import com.google.common.primitives.Bytes;
import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.type.Texts;
import io.atll.sql.type.Values;
import java.io.ByteArrayOutputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/**
 * A LIKE pattern, matched on UTF-8 without backtracking.
 *
 * <p>The pattern is cut at each {@code %} into segments. The first must start the text and the last
 * must end it; for each of the others the leftmost match is as good as any.
 */
public final class LikePattern {
  /** The escape character when none is given, as in PostgreSQL and H2. */
  public static final String DEFAULT_ESCAPE = "\\";

  /** Stands for {@code _} in a segment. No UTF-8 holds this byte. */
  private static final byte ANY = (byte) 0xFF;

  private static final long EACH_BYTE = 0x0101010101010101L;
  private static final VarHandle WORD =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private final byte[][] segments;

  /** An empty escape means none. One that ends the pattern stands for itself. */
  LikePattern(String pattern, String escape) {
    int escapeCharacter = escapeCharacter(escape);
    List<byte[]> parts = new ArrayList<>();
    ByteArrayOutputStream segment = new ByteArrayOutputStream();
    for (int at = 0; at < pattern.length(); at = Texts.advance(pattern, at, 1)) {
      int character = pattern.codePointAt(at);
      boolean escaped = character == escapeCharacter && at + escape.length() < pattern.length();
      if (escaped) {
        at += escape.length();
        character = pattern.codePointAt(at);
      }
      if (character == '%' && !escaped) {
        parts.add(segment.toByteArray());
        segment.reset();
      } else if (character == '_' && !escaped) {
        segment.write(ANY);
      } else {
        segment.writeBytes(Character.toString(character).getBytes(StandardCharsets.UTF_8));
      }
    }
    parts.add(segment.toByteArray());
    segments = parts.toArray(new byte[0][]);
  }

  /** The text that every match starts with, which may be empty. */
  public static String prefix(String pattern, String escape) {
    byte[] first = new LikePattern(Checks.pattern(pattern), escape).segments[0];
    int end = Bytes.indexOf(first, ANY);
    return new String(first, 0, end < 0 ? first.length : end, StandardCharsets.UTF_8);
  }

  /** The code point of an ESCAPE clause, or -1 for none. */
  static int escapeCharacter(String escape) {
    if (Texts.length(escape) > 1) {
      throw new SqlError(
          SqlState.INVALID_ESCAPE_CHARACTER,
          "ESCAPE takes one character, not " + Values.describe(escape));
    }
    return escape.isEmpty() ? -1 : escape.codePointAt(0);
  }

  boolean matches(byte[] text, int offset, int length) {
    int end = offset + length;
    int at = matchAt(segments[0], text, offset, end);
    if (at < 0 || segments.length == 1) {
      return at == end;
    }
    end = matchBefore(segments[segments.length - 1], text, at, end);
    for (int i = 1; i < segments.length - 1 && at >= 0 && end >= 0; i++) {
      at = find(segments[i], text, at, end);
    }
    return at >= 0 && end >= 0;
  }

  /** The offset after the segment if it is at an offset, else -1. */
  private static int matchAt(byte[] segment, byte[] text, int from, int end) {
    int at = from;
    for (byte wanted : segment) {
      if (at == end || (wanted != text[at] && wanted != ANY)) {
        return -1;
      }
      at = wanted == ANY ? Utf8.advance(text, at, end, 1) : at + 1;
    }
    return at;
  }

  /** The offset of the segment if it ends the text, else -1. */
  private static int matchBefore(byte[] segment, byte[] text, int start, int end) {
    int at = end;
    for (int i = segment.length - 1; i >= 0; i--) {
      if (at == start || (segment[i] != text[at - 1] && segment[i] != ANY)) {
        return -1;
      }
      at = segment[i] == ANY ? Utf8.retreat(text, at) : at - 1;
    }
    return at;
  }

  /** The offset after the segment's leftmost match, else -1. */
  private static int find(byte[] segment, byte[] text, int from, int end) {
    boolean plain = segment.length > 0 && segment[0] != ANY;
    int last = end - segment.length;
    int start =
        segment.length > 1 && plain && segment[1] != ANY
            ? skipToPair(segment, text, from, last)
            : from;
    for (int at = start; at <= last; at = plain ? at + 1 : Utf8.advance(text, at, end, 1)) {
      if (!plain || text[at] == segment[0]) {
        int after = matchAt(segment, text, at, end);
        if (after >= 0) {
          return after;
        }
      }
    }
    return -1;
  }

  /**
   * An offset before which the first two bytes of a segment are nowhere. It looks at eight places
   * at a time, for a zero byte in what differs from both.
   */
  private static int skipToPair(byte[] segment, byte[] text, int from, int last) {
    long first = (segment[0] & 0xFFL) * EACH_BYTE;
    long second = (segment[1] & 0xFFL) * EACH_BYTE;
    int at = from;
    for (; at <= last && at < text.length - Long.BYTES; at += Long.BYTES) {
      long differs = ((long) WORD.get(text, at) ^ first) | ((long) WORD.get(text, at + 1) ^ second);
      long zeros = (differs - EACH_BYTE) & ~differs & (EACH_BYTE << 7);
      if (zeros != 0) {
        return at + Long.numberOfTrailingZeros(zeros) / Byte.SIZE;
      }
    }
    return at;
  }
}
