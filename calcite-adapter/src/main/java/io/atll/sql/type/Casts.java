package io.atll.sql.type;

import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Conversions between types. Numbers and times round half away from zero; what does not fit is an
 * error. The zone is the one in which timestamps with and without a time zone meet.
 */
public final class Casts {
  private Casts() {}

  /** Whether CAST and assignment accept the pair; they may still refuse a given value. */
  public static boolean isAllowed(TypeKind from, TypeKind to) {
    if (from == to || from == TypeKind.NULL || from.isText() || to.isText()) {
      return true;
    }
    return switch (to) {
      case BOOLEAN -> from.isNumeric();
      case DATE, TIMESTAMP, TIMESTAMP_TZ -> from.hasDate();
      case TIME -> from.hasTime();
      case UUID -> from == TypeKind.VARBINARY;
      case VARBINARY -> from == TypeKind.UUID;
      default -> to.isNumeric() && (from.isNumeric() || from == TypeKind.BOOLEAN);
    };
  }

  /** CAST: as {@link #convert}, except that it cuts text and binary to the length asked for. */
  public static @Nullable Object cast(@Nullable Object value, DataType type, ZoneId zone) {
    if (value == null) {
      return null;
    }
    int length = type.precision();
    if (length != DataType.UNBOUNDED) {
      if (type.kind().isText() && value instanceof String text) {
        return convert(Texts.prefix(text, length), type, zone);
      } else if (type.kind() == TypeKind.VARBINARY && value instanceof byte[] bytes) {
        return Arrays.copyOf(bytes, Math.min(length, bytes.length));
      }
    }
    return convert(value, type, zone);
  }

  /** The value to store in a column: as {@link #convert}, with the column named in errors. */
  public static @Nullable Object assign(
      @Nullable Object value, DataType type, ZoneId zone, String column) {
    try {
      return value == null ? null : convert(value, type, zone);
    } catch (SqlError e) {
      throw new SqlError(e.state(), e.reason() + " in column " + column, e);
    }
  }

  /** The value as one of the type. It is never cut or wrapped. */
  public static Object convert(Object value, DataType type, ZoneId zone) {
    return switch (type.kind()) {
      case TINYINT, SMALLINT, INTEGER, BIGINT -> toInteger(value, type);
      case CHAR, VARCHAR -> toText(value, type);
      case DECIMAL -> Decimals.fit(Decimals.of(toNumber(value, type)), type);
      case DOUBLE -> toDouble(value, type);
      case REAL -> toReal(toDouble(value, type));
      case BOOLEAN -> toBoolean(value, type);
      case VARBINARY -> toBinary(value, type);
      case DATE -> DateTimes.date(toDate(value, type, zone).toEpochDay());
      case TIME -> toTime(value, type, zone);
      case TIMESTAMP -> toTimestamp(value, type, zone);
      case TIMESTAMP_TZ -> toInstant(value, type, zone);
      case UUID -> toUuid(value, type);
      case INTERVAL ->
          value instanceof String text
              ? IntervalParser.parse(text)
              : as(Interval.class, value, type);
      case NULL -> throw cannotCast(value, type);
    };
  }

  /**
   * A value of the type such that no other lies between it and the given one, which must {@link
   * Values#compare compare} with the type. It turns any bound into a key: {@code x > 0.5} on an
   * integer is {@code x >= 1}, because 1 is nearest and compares greater. Text and binary are
   * returned whole, whatever the type's length.
   */
  public static Object nearest(Object value, DataType type) {
    TypeKind kind = type.kind();
    if (kind.isApproximate()) {
      return ((Number) value).doubleValue() + 0.0;
    } else if (kind.isInteger() && value instanceof Long integer) {
      return Math.max(kind.minimum(), Math.min(kind.maximum(), integer));
    } else if (kind.isInteger()) {
      return toInteger(clamp(value, kind.minimum(), kind.maximum()), type);
    } else if (kind == TypeKind.DECIMAL) {
      if (value instanceof BigDecimal decimal
          && decimal.scale() == type.scale()
          && decimal.precision() <= type.precision()) {
        return decimal;
      }
      BigDecimal greatest =
          BigDecimal.TEN
              .pow(type.precision())
              .subtract(BigDecimal.ONE)
              .movePointLeft(Math.max(0, type.scale()));
      return Decimals.fit(Decimals.of(clamp(value, greatest.negate(), greatest)), type);
    } else if (kind == TypeKind.DATE && value instanceof LocalDateTime timestamp) {
      return timestamp.toLocalDate();
    } else if (kind == TypeKind.TIMESTAMP && value instanceof LocalDate date) {
      return date.atStartOfDay();
    }
    return value;
  }

  private static Object clamp(Object value, Object least, Object greatest) {
    return Values.compare(value, least) < 0
        ? least
        : Values.compare(value, greatest) > 0 ? greatest : value;
  }

  private static Number toNumber(Object value, DataType type) {
    if (value instanceof String text) {
      return TextParser.parseDecimal(text, type);
    }
    return value instanceof Boolean truth
        ? Long.valueOf(truth ? 1 : 0)
        : as(Number.class, value, type);
  }

  private static Long toInteger(Object value, DataType type) {
    Long integer;
    if (value instanceof Long same) {
      integer = same;
    } else {
      BigDecimal decimal = Decimals.of(toNumber(value, type));
      if (decimal.signum() != 0 && Decimals.integerDigits(decimal) > DataType.BIGINT.precision()) {
        throw Decimals.outOfRange(value, type);
      }
      try {
        integer = Decimals.round(decimal, 0).longValueExact();
      } catch (ArithmeticException e) {
        throw Decimals.outOfRange(value, type);
      }
    }
    if (integer < type.kind().minimum() || integer > type.kind().maximum()) {
      throw Decimals.outOfRange(value, type);
    }
    return integer;
  }

  /** Adding zero turns -0.0 into 0.0. */
  private static double toDouble(Object value, DataType type) {
    return 0.0
        + (value instanceof String text
            ? TextParser.parseDouble(text, type)
            : toNumber(value, type).doubleValue());
  }

  private static double toReal(double value) {
    float narrow = (float) value;
    if (!Double.isFinite(value) || value == 0) {
      return value;
    } else if (Float.isInfinite(narrow) || narrow == 0) {
      throw Decimals.outOfRange(value, DataType.REAL);
    }
    // Not Float.toString, whose digits differ between Java versions.
    BigDecimal exact = new BigDecimal((double) narrow);
    for (int digits = 6; ; digits++) {
      double candidate = exact.round(new MathContext(digits)).doubleValue();
      if ((float) candidate == narrow) {
        return candidate;
      }
    }
  }

  private static Boolean toBoolean(Object value, DataType type) {
    if (value instanceof String text) {
      return TextParser.parseBoolean(text);
    }
    return value instanceof Number number
        ? Boolean.valueOf(number.doubleValue() != 0)
        : as(Boolean.class, value, type);
  }

  private static String toText(Object value, DataType type) {
    String text = value instanceof byte[] bytes ? Texts.fromUtf8(bytes) : Values.text(value);
    if (type.kind() == TypeKind.CHAR) {
      text = Texts.withoutTrailingSpaces(text);
    } else if (type.equals(DataType.JSON)) {
      JsonTree.parse(text);
    }
    int limit = type.precision();
    if (limit != DataType.UNBOUNDED && text.length() > limit && Texts.length(text) > limit) {
      throw tooLong(text, type);
    }
    return text;
  }

  private static byte[] toBinary(Object value, DataType type) {
    byte[] bytes;
    if (value instanceof String text) {
      bytes =
          text.startsWith("\\x")
              ? TextParser.parseHex(text.substring(2))
              : text.getBytes(StandardCharsets.UTF_8);
    } else if (value instanceof UUID uuid) {
      bytes =
          ByteBuffer.allocate(16)
              .putLong(uuid.getMostSignificantBits())
              .putLong(uuid.getLeastSignificantBits())
              .array();
    } else {
      bytes = as(byte[].class, value, type);
    }
    if (type.precision() != DataType.UNBOUNDED && bytes.length > type.precision()) {
      throw tooLong(bytes, type);
    }
    return bytes;
  }

  private static UUID toUuid(Object value, DataType type) {
    if (value instanceof byte[] bytes) {
      if (bytes.length != 16) {
        throw TextParser.invalid(bytes, type);
      }
      ByteBuffer buffer = ByteBuffer.wrap(bytes);
      return new UUID(buffer.getLong(0), buffer.getLong(8));
    }
    return value instanceof String text ? TextParser.parseUuid(text) : as(UUID.class, value, type);
  }

  private static LocalDate toDate(Object value, DataType type, ZoneId zone) {
    return value instanceof LocalDate date ? date : toLocal(value, type, zone).toLocalDate();
  }

  private static LocalTime toTime(Object value, DataType type, ZoneId zone) {
    LocalTime time;
    if (value instanceof String text) {
      time = DateTimeParser.parseTime(text);
    } else {
      time = value instanceof LocalTime same ? same : toLocal(value, type, zone).toLocalTime();
    }
    // The day's last instants round down, since midnight would sort first.
    long step = Decimals.powerOfTen(DataType.MAX_SECOND_DIGITS - type.precision());
    long micros = DateTimes.round(DateTimes.micros(time), type.precision());
    return DateTimes.time(Math.min(micros, Interval.DAY - step));
  }

  private static LocalDateTime toTimestamp(Object value, DataType type, ZoneId zone) {
    long micros = DateTimes.micros(toLocal(value, type, zone));
    return DateTimes.timestamp(DateTimes.round(micros, type.precision()));
  }

  private static OffsetDateTime toInstant(Object value, DataType type, ZoneId zone) {
    Object moment = toMoment(value, type);
    OffsetDateTime instant =
        moment instanceof OffsetDateTime same
            ? same
            : DateTimes.instant(DateTimes.local(moment, zone), zone);
    return DateTimes.instant(DateTimes.round(DateTimes.micros(instant), type.precision()));
  }

  private static LocalDateTime toLocal(Object value, DataType type, ZoneId zone) {
    return DateTimes.local(toMoment(value, type), zone);
  }

  private static Object toMoment(Object value, DataType type) {
    if (value instanceof String text) {
      return DateTimeParser.parse(text, type);
    } else if (!Values.typeOf(value).kind().hasDate()) {
      throw cannotCast(value, type);
    }
    return value;
  }

  private static <T> T as(Class<T> expected, Object value, DataType type) {
    if (!expected.isInstance(value)) {
      throw cannotCast(value, type);
    }
    return expected.cast(value);
  }

  private static SqlError cannotCast(Object value, DataType type) {
    return new SqlError(
        SqlState.INVALID_CAST_VALUE, "Cannot convert " + Values.describe(value) + " to " + type);
  }

  private static SqlError tooLong(Object value, DataType type) {
    return new SqlError(
        SqlState.STRING_TOO_LONG, Values.describe(value) + " is too long for " + type);
  }
}
