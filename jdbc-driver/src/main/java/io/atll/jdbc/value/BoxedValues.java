package io.atll.jdbc.value;

import io.atll.jdbc.error.Errors;
import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.type.Casts;
import io.atll.sql.type.DataType;
import io.atll.sql.type.Interval;
import io.atll.sql.type.Values;
import java.io.InputStream;
import java.io.Reader;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URL;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.Date;
import java.sql.SQLException;
import java.sql.Time;
import java.sql.Types;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import java.util.Calendar;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Turns what a caller binds to a parameter into a boxed value that shares no mutable state. The
 * session checks its range when the statement runs.
 */
public final class BoxedValues {
  private BoxedValues() {}

  public static @Nullable Object of(@Nullable Object value) throws SQLException {
    if (value == null) {
      return null;
    }
    try {
      return box(value);
    } catch (SqlError e) {
      throw Errors.translate(e);
    } catch (DateTimeException | ArithmeticException e) {
      throw Errors.of(SqlState.DATETIME_OUT_OF_RANGE, value + " is out of range");
    }
  }

  /**
   * The value converted to a {@link Types} constant.
   *
   * @param zone where timestamps with and without a time zone meet
   */
  public static @Nullable Object of(@Nullable Object value, int sqlType, ZoneId zone)
      throws SQLException {
    Object boxed = of(value);
    DataType type = JdbcTypes.ofCode(sqlType);
    boolean keepsItsScale = boxed instanceof BigDecimal && DataType.NUMBER.equals(type);
    return boxed == null || type == null || keepsItsScale ? boxed : convert(boxed, type, zone);
  }

  /** The value as a decimal with so many digits after the point. */
  public static @Nullable Object decimal(@Nullable Object value, int scale) throws SQLException {
    if (scale < 0 || scale > DataType.MAX_DIGITS) {
      throw Errors.invalidArgument(
          "The scale " + scale + " is not from 0 to " + DataType.MAX_DIGITS);
    }
    Object boxed = of(value);
    return boxed == null
        ? null
        : convert(boxed, DataType.decimal(DataType.MAX_DIGITS, scale), ZoneOffset.UTC);
  }

  private static Object convert(Object boxed, DataType type, ZoneId zone) throws SQLException {
    try {
      return Casts.convert(Values.canonical(boxed), type, zone);
    } catch (SqlError e) {
      throw Errors.translate(e);
    }
  }

  private static Object box(Object value) throws SQLException {
    if (value instanceof String
        || value instanceof Long
        || value instanceof Boolean
        || value instanceof UUID) {
      return value;
    } else if (value instanceof Number number) {
      return boxNumber(number);
    } else if (value instanceof Temporal temporal) {
      return boxTemporal(temporal);
    } else if (value instanceof byte[] bytes) {
      return bytes.clone();
    } else if (value instanceof Date date) {
      return LegacyTimes.toLocal(date, null).toLocalDate();
    } else if (value instanceof Time time) {
      return LegacyTimes.toLocal(time, null).toLocalTime();
    } else if (value instanceof java.util.Date instant) {
      return LegacyTimes.toLocal(instant, null);
    } else if (value instanceof Calendar calendar) {
      return LegacyTimes.toLocal(calendar.getTime(), calendar);
    } else if (value instanceof Duration duration) {
      return new Interval(0, duration.dividedBy(Duration.ofNanos(1000)));
    } else if (value instanceof Period period) {
      int months = Math.toIntExact(period.toTotalMonths());
      return new Interval(months, Math.multiplyExact(period.get(ChronoUnit.DAYS), Interval.DAY));
    } else if (value instanceof CharSequence
        || value instanceof Character
        || value instanceof URL) {
      return value.toString();
    } else if (value instanceof Enum<?> constant) {
      return constant.name();
    } else if (value instanceof Blob blob) {
      return Streams.bytes(blob);
    } else if (value instanceof Clob clob) {
      return Streams.text(clob);
    } else if (value instanceof InputStream stream) {
      return Streams.bytes(stream, Streams.ALL);
    } else if (value instanceof Reader reader) {
      return Streams.text(reader, Streams.ALL);
    }
    throw noSqlType(value);
  }

  private static Object boxNumber(Number number) throws SQLException {
    if (number instanceof Integer || number instanceof Short || number instanceof Byte) {
      return number.longValue();
    } else if (number instanceof Double || number instanceof BigDecimal) {
      return number;
    } else if (number instanceof Float) {
      return Casts.convert(number.doubleValue(), DataType.REAL, ZoneOffset.UTC);
    } else if (number instanceof BigInteger integer) {
      return new BigDecimal(integer);
    }
    throw noSqlType(number);
  }

  private static Object boxTemporal(Temporal value) throws SQLException {
    if (value instanceof LocalDate
        || value instanceof LocalTime
        || value instanceof LocalDateTime
        || value instanceof OffsetDateTime) {
      return value;
    } else if (value instanceof Instant instant) {
      return instant.atOffset(ZoneOffset.UTC);
    } else if (value instanceof ZonedDateTime zoned) {
      return zoned.toOffsetDateTime();
    }
    throw noSqlType(value);
  }

  private static SQLException noSqlType(Object value) {
    return Errors.invalidArgument("No SQL type holds a " + value.getClass().getTypeName());
  }
}
