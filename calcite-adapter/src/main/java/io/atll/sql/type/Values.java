package io.atll.sql.type;

import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The type, order and text of boxed values. */
public final class Values {
  private static final int LONGEST_IN_MESSAGE = 80;

  private Values() {}

  /**
   * The type that a value has as a parameter. It depends as little on the value as it can, since a
   * plan is kept for each combination of parameter types.
   */
  public static DataType typeOf(@Nullable Object value) {
    if (value == null) {
      return DataType.NULL;
    } else if (value instanceof Long integer) {
      return integer.intValue() == integer ? DataType.INTEGER : DataType.BIGINT;
    } else if (value instanceof String) {
      return DataType.VARCHAR;
    } else if (value instanceof BigDecimal decimal) {
      int digits = Math.max(decimal.precision(), decimal.scale());
      return decimal.scale() < 0 || digits > DataType.MAX_DIGITS
          ? DataType.NUMBER
          : DataType.decimal(
              digits <= Decimals.LONG_DIGITS ? Decimals.LONG_DIGITS : DataType.MAX_DIGITS,
              decimal.scale());
    } else if (value instanceof Double) {
      return DataType.DOUBLE;
    } else if (value instanceof Boolean) {
      return DataType.BOOLEAN;
    } else if (value instanceof LocalDate) {
      return DataType.DATE;
    } else if (value instanceof LocalDateTime) {
      return DataType.TIMESTAMP;
    } else if (value instanceof OffsetDateTime) {
      return DataType.TIMESTAMP_TZ;
    } else if (value instanceof LocalTime) {
      return DataType.TIME;
    } else if (value instanceof byte[]) {
      return DataType.VARBINARY;
    } else if (value instanceof UUID) {
      return DataType.UUID;
    } else if (value instanceof Interval) {
      return DataType.INTERVAL;
    }
    throw new IllegalArgumentException("Not a SQL value: " + value.getClass().getName());
  }

  /**
   * Makes a value from outside a valid one of {@link #typeOf its type}: rounds nanoseconds, moves
   * to UTC, and refuses dates and decimals out of range and text with half a surrogate pair.
   */
  public static Object canonical(Object value) {
    if (value instanceof String text) {
      return Texts.requireUnicode(text);
    }
    return value instanceof Long ? value : Casts.convert(value, typeOf(value), ZoneOffset.UTC);
  }

  /**
   * Orders two values, NULL lowest. Numbers of different classes compare exactly, and so do a DATE
   * and a TIMESTAMP; any other two must be of one class.
   */
  public static int compare(@Nullable Object left, @Nullable Object right) {
    if (left == null || right == null) {
      return Boolean.compare(left != null, right != null);
    } else if (left instanceof Long a && right instanceof Long b) {
      return Long.compare(a, b);
    } else if (left instanceof String a && right instanceof String b) {
      return Texts.compare(a, b);
    } else if (left instanceof Number a && right instanceof Number b) {
      return compareNumbers(a, b);
    } else if (left instanceof LocalDate a && right instanceof LocalDate b) {
      return a.compareTo(b);
    } else if (isLocalDateTime(left) && isLocalDateTime(right)) {
      return DateTimes.local(left, ZoneOffset.UTC)
          .compareTo(DateTimes.local(right, ZoneOffset.UTC));
    } else if (left instanceof OffsetDateTime a && right instanceof OffsetDateTime b) {
      return OffsetDateTime.timeLineOrder().compare(a, b);
    } else if (left instanceof Boolean a && right instanceof Boolean b) {
      return a.compareTo(b);
    } else if (left instanceof LocalTime a && right instanceof LocalTime b) {
      return a.compareTo(b);
    } else if (left instanceof byte[] a && right instanceof byte[] b) {
      return Arrays.compareUnsigned(a, b);
    } else if (left instanceof UUID a && right instanceof UUID b) {
      int order = Long.compareUnsigned(a.getMostSignificantBits(), b.getMostSignificantBits());
      return order != 0
          ? order
          : Long.compareUnsigned(a.getLeastSignificantBits(), b.getLeastSignificantBits());
    } else if (left instanceof Interval a && right instanceof Interval b) {
      return a.compareTo(b);
    }
    throw new SqlError(
        SqlState.TYPE_MISMATCH, "Cannot compare " + typeOf(left) + " with " + typeOf(right));
  }

  /** NaN equals itself and is above every other number; -0.0 equals 0.0. */
  public static int compareDoubles(double left, double right) {
    return Double.compare(left + 0.0, right + 0.0);
  }

  /** Bits that are equal, and order as signed longs, as {@link #compareDoubles} says. */
  public static long orderedBits(double value) {
    long bits = Double.doubleToLongBits(value + 0.0);
    return bits ^ ((bits >> 63) & Long.MAX_VALUE);
  }

  /** The text form, which a cast to the value's type reads back. */
  public static String text(Object value) {
    if (value instanceof BigDecimal decimal) {
      return decimal.toPlainString();
    } else if (value instanceof Double number) {
      return doubleText(number);
    } else if (value instanceof LocalTime time) {
      return DateTimes.clockText(DateTimes.micros(time));
    } else if (value instanceof LocalDateTime timestamp) {
      return timestamp.toLocalDate() + " " + text(timestamp.toLocalTime());
    } else if (value instanceof OffsetDateTime instant) {
      return text(DateTimes.local(instant, ZoneOffset.UTC)) + "+00";
    } else if (value instanceof byte[] bytes) {
      return "\\x" + HexFormat.of().formatHex(bytes);
    }
    return value.toString();
  }

  /** The value as a SQL literal. */
  public static String literal(@Nullable Object value) {
    if (value == null) {
      return "NULL";
    }
    TypeKind kind = typeOf(value).kind();
    return switch (kind) {
      case BOOLEAN -> (Boolean) value ? "TRUE" : "FALSE";
      case INTEGER, BIGINT, DECIMAL -> text(value);
      case DOUBLE -> Double.isFinite((Double) value) ? text(value) : "'" + value + "'::DOUBLE";
      case VARCHAR -> "'" + ((String) value).replace("'", "''") + "'";
      case VARBINARY -> "X'" + HexFormat.of().formatHex((byte[]) value) + "'";
      default -> kind.sqlName() + " '" + text(value) + "'";
    };
  }

  /** The value as a literal, cut short to suit an error message. */
  public static String describe(@Nullable Object value) {
    return abbreviate(literal(value));
  }

  static String abbreviate(String text) {
    return text.length() <= LONGEST_IN_MESSAGE
        ? text
        : Texts.prefix(text, LONGEST_IN_MESSAGE) + "...";
  }

  private static boolean isLocalDateTime(Object value) {
    return value instanceof LocalDateTime || value instanceof LocalDate;
  }

  private static int compareNumbers(Number left, Number right) {
    if (left instanceof Double || right instanceof Double) {
      // Rounding to double keeps order, so only a tie needs a closer look.
      int order = compareDoubles(left.doubleValue(), right.doubleValue());
      if (order != 0 || (left instanceof Double && right instanceof Double)) {
        return order;
      }
    }
    return Decimals.of(left).compareTo(Decimals.of(right));
  }

  private static String doubleText(double value) {
    if (value == 0 || !Double.isFinite(value)) {
      return Double.toString(value + 0.0);
    }
    BigDecimal digits = Decimals.shortest(value).stripTrailingZeros();
    double size = Math.abs(value);
    if (size >= 1e-6 && size < 1e15) {
      return digits.setScale(Math.max(1, digits.scale())).toPlainString();
    }
    int exponent = (int) Decimals.integerDigits(digits) - 1;
    return digits.scaleByPowerOfTen(-exponent).setScale(Math.max(1, digits.precision() - 1))
        + "E"
        + exponent;
  }
}
