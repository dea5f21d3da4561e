package io.atll.sql.type;

import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import java.math.BigDecimal;
import java.util.HexFormat;
import java.util.Locale;
import java.util.UUID;
import java.util.regex.Pattern;

/** Reads numbers, booleans, UUIDs and hex. Space around the text is allowed, and nothing else. */
public final class TextParser {
  /** Parsing is quadratic in the digits, and no type keeps nearly this many. */
  private static final int LONGEST_NUMBER = 1100;

  private static final Pattern NUMBER =
      Pattern.compile("[+-]?+(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?+\\d{1,9}+)?+");
  private static final Pattern UUID_DIGITS =
      Pattern.compile("\\p{XDigit}{8}(?:-?\\p{XDigit}{4}){3}-?\\p{XDigit}{12}");

  private TextParser() {}

  /** Pairs of hex digits. */
  public static byte[] parseHex(String text) {
    try {
      return HexFormat.of().parseHex(text);
    } catch (IllegalArgumentException e) {
      throw new SqlError(
          SqlState.INVALID_CAST_VALUE, Values.describe(text) + " is not pairs of hex digits", e);
    }
  }

  static BigDecimal parseDecimal(String text, DataType type) {
    String number = text.strip();
    if (number.length() > LONGEST_NUMBER || !NUMBER.matcher(number).matches()) {
      throw invalid(text, type);
    }
    return new BigDecimal(number);
  }

  static double parseDouble(String text, DataType type) {
    return switch (text.strip().toLowerCase(Locale.ROOT)) {
      case "nan" -> Double.NaN;
      case "infinity", "+infinity", "inf", "+inf" -> Double.POSITIVE_INFINITY;
      case "-infinity", "-inf" -> Double.NEGATIVE_INFINITY;
      default -> {
        BigDecimal decimal = parseDecimal(text, type);
        double value = Double.parseDouble(text.strip());
        if (Double.isInfinite(value) || (value == 0 && decimal.signum() != 0)) {
          throw Decimals.outOfRange(text, type);
        }
        yield value;
      }
    };
  }

  static boolean parseBoolean(String text) {
    return switch (text.strip().toLowerCase(Locale.ROOT)) {
      case "true", "t", "yes", "y", "on", "1" -> true;
      case "false", "f", "no", "n", "off", "0" -> false;
      default -> throw invalid(text, DataType.BOOLEAN);
    };
  }

  static UUID parseUuid(String text) {
    String digits = text.strip();
    if (digits.startsWith("{") && digits.endsWith("}")) {
      digits = digits.substring(1, digits.length() - 1);
    }
    if (!UUID_DIGITS.matcher(digits).matches()) {
      throw invalid(text, DataType.UUID);
    }
    digits = digits.replace("-", "");
    return new UUID(
        HexFormat.fromHexDigitsToLong(digits, 0, 16),
        HexFormat.fromHexDigitsToLong(digits, 16, 32));
  }

  static SqlError invalid(Object value, DataType type) {
    TypeKind kind = type.kind();
    boolean temporal = kind.hasDate() || kind.hasTime() || kind == TypeKind.INTERVAL;
    return new SqlError(
        temporal ? SqlState.INVALID_DATETIME : SqlState.INVALID_CAST_VALUE,
        Values.describe(value) + " is not a valid " + kind.sqlName());
  }
}
