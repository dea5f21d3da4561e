package io.atll.sql.parse;

import static io.atll.sql.parse.generated.GrammarConstants.BINARY_STRING;
import static io.atll.sql.parse.generated.GrammarConstants.NUMBER;

import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.type.Values;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.HexFormat;

/** The values of literal tokens. The parser and {@link Shape} must agree on them. */
final class Literals {
  private static final int SAFE_LONG_DIGITS = 18;

  private Literals() {}

  /** The boxed value of a NUMBER, STRING or BINARY_STRING between two offsets. */
  static Object value(int kind, String sql, int start, int end) {
    return switch (kind) {
      case NUMBER -> number(sql, start, end);
      case BINARY_STRING -> bytes(sql.substring(start + 2, end - 1));
      default -> Values.canonical(string(sql, start, end));
    };
  }

  /** The negative of a literal number, which is an integer whenever a BIGINT can hold it. */
  static Object negate(Object number) {
    if (number instanceof Double approximate) {
      return 0.0 - approximate;
    } else if (number instanceof Long integer && integer != Long.MIN_VALUE) {
      return -integer;
    }
    BigDecimal negated = new BigDecimal(number.toString()).negate();
    return negated.scale() == 0 ? integer(negated.unscaledValue()) : negated;
  }

  /** The text inside a pair of quotes, in which a doubled closing quote stands for one. */
  static String unquote(String sql, int start, int end) {
    char quote = sql.charAt(end - 1);
    String text = sql.substring(start + 1, end - 1);
    return text.indexOf(quote) < 0
        ? text
        : text.replace(String.valueOf(quote).repeat(2), String.valueOf(quote));
  }

  private static Object number(String sql, int start, int end) {
    long small = 0;
    int at = start;
    for (; at < end && sql.charAt(at) >= '0' && sql.charAt(at) <= '9'; at++) {
      small = small * 10 + (sql.charAt(at) - '0');
    }
    if (at == end && end - start <= SAFE_LONG_DIGITS) {
      return small;
    } else if (end - start > Limits.NUMBER_LENGTH) {
      throw new SqlError(SqlState.NUMBER_OUT_OF_RANGE, "The number has too many digits");
    }
    String text = sql.substring(start, end);
    if (at == end) {
      return integer(new BigInteger(text));
    } else if ((sql.charAt(at) | ' ') == 'x') {
      return integer(new BigInteger(text.substring(2), 16));
    } else if (text.indexOf('e') < 0 && text.indexOf('E') < 0) {
      return Values.canonical(new BigDecimal(text));
    }
    double approximate = Double.parseDouble(text);
    if (Double.isInfinite(approximate)) {
      throw new SqlError(SqlState.NUMBER_OUT_OF_RANGE, text + " is out of range for DOUBLE");
    }
    return approximate;
  }

  private static Object integer(BigInteger value) {
    return value.bitLength() < Long.SIZE
        ? value.longValue()
        : Values.canonical(new BigDecimal(value));
  }

  private static byte[] bytes(String digits) {
    try {
      return HexFormat.of().parseHex(digits.replace(" ", ""));
    } catch (IllegalArgumentException e) {
      throw new SqlError(
          SqlState.SYNTAX_ERROR, "A binary literal holds pairs of hexadecimal digits", e);
    }
  }

  private static String string(String sql, int start, int end) {
    return switch (sql.charAt(start)) {
      case '\'' -> unquote(sql, start, end);
      case '$' -> sql.substring(start + 2, end - 2);
      case 'e', 'E' -> unescape(sql.substring(start + 2, end - 1));
      default -> unquote(sql, start + 1, end);
    };
  }

  /** PostgreSQL's {@code E'...'}. */
  private static String unescape(String text) {
    StringBuilder result = new StringBuilder(text.length());
    int at = 0;
    while (at < text.length()) {
      char c = text.charAt(at++);
      if (c != '\\') {
        result.append(c);
        at += c == '\'' ? 1 : 0;
        continue;
      }
      char escape = text.charAt(at++);
      switch (escape) {
        case 'x' -> at = appendCode(result, text, at, 2, 16);
        case 'u' -> at = appendCode(result, text, at, 4, 16);
        case 'U' -> at = appendCode(result, text, at, 8, 16);
        case '0', '1', '2', '3' -> at = appendCode(result, text, at - 1, 3, 8);
        default -> {
          int known = "bfnrt".indexOf(escape);
          result.append(known < 0 ? escape : "\b\f\n\r\t".charAt(known));
        }
      }
    }
    return result.toString();
  }

  private static int appendCode(StringBuilder result, String text, int at, int digits, int radix) {
    try {
      result.appendCodePoint(Integer.parseUnsignedInt(text, at, at + digits, radix));
      return at + digits;
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new SqlError(
          SqlState.INVALID_ESCAPE_SEQUENCE,
          "The escape needs " + digits + " digits that give a code point",
          e);
    }
  }
}
