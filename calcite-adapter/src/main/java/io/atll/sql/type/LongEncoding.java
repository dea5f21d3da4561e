package io.atll.sql.type;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;

/**
 * Values as longs, in vectors and stored rows. Within one type, longs order as their values do.
 *
 * <pre>
 * BOOLEAN      0 or 1
 * integers     themselves
 * DECIMAL      unscaled, at the type's scale
 * DATE         days since 1970-01-01
 * TIME         microseconds since midnight
 * TIMESTAMP    microseconds since 1970-01-01 (at UTC, with a time zone)
 * </pre>
 */
public final class LongEncoding {
  private LongEncoding() {}

  /**
   * Whether the type has this encoding. A wide DECIMAL has it for the values that {@link #fits}.
   */
  public static boolean covers(DataType type) {
    return switch (type.kind()) {
      case BOOLEAN, TINYINT, SMALLINT, INTEGER, BIGINT, DATE, TIME, TIMESTAMP, TIMESTAMP_TZ -> true;
      case DECIMAL -> !type.hasFloatingScale();
      case NULL, REAL, DOUBLE, CHAR, VARCHAR, VARBINARY, UUID, INTERVAL -> false;
    };
  }

  /** Whether every value of the type has this encoding. */
  public static boolean alwaysFits(DataType type) {
    return covers(type)
        && (type.kind() != TypeKind.DECIMAL || type.precision() <= Decimals.LONG_DIGITS);
  }

  /** Whether a value of a covered type can be encoded: all but decimals of over 18 digits. */
  public static boolean fits(Object value, DataType type) {
    return !(value instanceof BigDecimal decimal)
        || Decimals.integerDigits(decimal) + type.scale() <= Decimals.LONG_DIGITS;
  }

  public static long encode(Object value, DataType type) {
    return switch (type.kind()) {
      case TINYINT, SMALLINT, INTEGER, BIGINT -> (Long) value;
      case BOOLEAN -> (Boolean) value ? 1 : 0;
      case DECIMAL -> ((BigDecimal) value).scaleByPowerOfTen(type.scale()).longValueExact();
      case DATE -> ((LocalDate) value).toEpochDay();
      case TIME -> DateTimes.micros((LocalTime) value);
      case TIMESTAMP -> DateTimes.micros((LocalDateTime) value);
      case TIMESTAMP_TZ -> DateTimes.micros((OffsetDateTime) value);
      default -> throw new IllegalArgumentException(type + " has no long encoding");
    };
  }

  public static Object decode(long encoded, DataType type) {
    return switch (type.kind()) {
      case TINYINT, SMALLINT, INTEGER, BIGINT -> Long.valueOf(encoded);
      case BOOLEAN -> Boolean.valueOf(encoded != 0);
      case DECIMAL -> BigDecimal.valueOf(encoded, type.scale());
      case DATE -> DateTimes.date(encoded);
      case TIME -> DateTimes.time(encoded);
      case TIMESTAMP -> DateTimes.timestamp(encoded);
      case TIMESTAMP_TZ -> DateTimes.instant(encoded);
      default -> throw new IllegalArgumentException(type + " has no long encoding");
    };
  }
}
