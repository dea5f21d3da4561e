package io.atll.sql.type;

import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;

/** Text as a sequence of code points, which is how SQL counts and orders it. */
public final class Texts {
  private Texts() {}

  /** Orders by code point, as the UTF-8 bytes would. */
  public static int compare(String left, String right) {
    int shared = Math.min(left.length(), right.length());
    for (int i = 0; i < shared; i++) {
      char a = left.charAt(i);
      char b = right.charAt(i);
      if (a != b) {
        // A surrogate stands for a code point above every char.
        return Character.isSurrogate(a) == Character.isSurrogate(b)
            ? a - b
            : Character.isSurrogate(a) ? 1 : -1;
      }
    }
    return left.length() - right.length();
  }

  public static int length(String text) {
    return text.codePointCount(0, text.length());
  }

  /** The index of the char that lies a number of code points after another, or the text's end. */
  public static int advance(String text, int from, long codePoints) {
    int index = from;
    for (long i = 0; i < codePoints && index < text.length(); i++) {
      index += Character.isHighSurrogate(text.charAt(index)) ? 2 : 1;
    }
    return Math.min(index, text.length());
  }

  /** At most the first so many code points. */
  public static String prefix(String text, long codePoints) {
    return text.substring(0, advance(text, 0, codePoints));
  }

  public static String withoutTrailingSpaces(String text) {
    int end = text.length();
    while (end > 0 && text.charAt(end - 1) == ' ') {
      end--;
    }
    return text.substring(0, end);
  }

  /** Decodes bytes, and refuses those that are not UTF-8. */
  public static String fromUtf8(byte[] bytes) {
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      throw new SqlError(SqlState.INVALID_CHARACTER, Values.describe(bytes) + " is not UTF-8", e);
    }
  }

  /** Refuses half a surrogate pair, which UTF-8 would store as a question mark. */
  public static String requireUnicode(String text) {
    int pairs = text.length() - length(text);
    int surrogates = 0;
    for (int i = 0; i < text.length(); i++) {
      surrogates += Character.isSurrogate(text.charAt(i)) ? 1 : 0;
    }
    if (surrogates != 2 * pairs) {
      throw new SqlError(SqlState.INVALID_CHARACTER, "Text holds half of a surrogate pair");
    }
    return text;
  }
}
