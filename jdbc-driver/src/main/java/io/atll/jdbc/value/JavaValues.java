package io.atll.jdbc.value;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.atll.jdbc.error.Errors;
import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.type.Casts;
import io.atll.sql.type.DataType;
import io.atll.sql.type.Decimals;
import io.atll.sql.type.Interval;
import io.atll.sql.type.Values;
import java.io.ByteArrayInputStream;
import java.io.StringReader;
import java.lang.invoke.MethodType;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URL;
import java.sql.Date;
import java.sql.SQLException;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Calendar;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;

/**
 * Turns a boxed value into the Java type that a getter asks for. Conversions are those of SQL's
 * CAST, so a fraction rounds and a value that does not fit is an error.
 */
public final class JavaValues {
  private JavaValues() {}

  /**
   * The value as one of a SQL type.
   *
   * @param zone where timestamps with and without a time zone meet
   */
  public static Object convert(Object value, DataType type, ZoneId zone) throws SQLException {
    try {
      return Casts.convert(value, type, zone);
    } catch (SqlError e) {
      throw Errors.translate(e);
    }
  }

  /** For a type that involves no time zone. */
  public static Object convert(Object value, DataType type) throws SQLException {
    return convert(value, type, ZoneOffset.UTC);
  }

  public static String toText(Object value) {
    return value instanceof String text ? text : Values.text(value);
  }

  public static byte[] toBytes(Object value) throws SQLException {
    return value instanceof String text
        ? text.getBytes(UTF_8)
        : ((byte[]) convert(value, DataType.VARBINARY)).clone();
  }

  public static BigDecimal toDecimal(Object value) throws SQLException {
    return value instanceof BigDecimal decimal
        ? decimal
        : (BigDecimal) convert(value, DataType.NUMBER);
  }

  public static float toFloat(Object value) throws SQLException {
    double wide = (Double) convert(value, DataType.DOUBLE);
    if (Double.isFinite(wide) && Float.isInfinite((float) wide)) {
      throw Errors.translate(Decimals.outOfRange(value, DataType.REAL));
    }
    return (float) wide;
  }

  public static Date toDate(Object value, @Nullable Calendar zone) throws SQLException {
    return LegacyTimes.toDate((LocalDate) convert(value, DataType.DATE, zoneOf(zone, value)), zone);
  }

  public static Time toTime(Object value, @Nullable Calendar zone) throws SQLException {
    return LegacyTimes.toTime((LocalTime) convert(value, DataType.TIME, zoneOf(zone, value)), zone);
  }

  public static Timestamp toTimestamp(Object value, @Nullable Calendar zone) throws SQLException {
    if (value instanceof OffsetDateTime instant) {
      return Timestamp.from(instant.toInstant());
    } else if (value instanceof LocalTime time) {
      return LegacyTimes.toTimestamp(time.atDate(LocalDate.EPOCH), zone);
    }
    return LegacyTimes.toTimestamp(
        (LocalDateTime) convert(value, DataType.TIMESTAMP, zoneOf(zone, value)), zone);
  }

  /** The value as an instance of a class, or of its wrapper if it is primitive. */
  @SuppressWarnings("unchecked") // The class of a primitive is typed by its wrapper.
  public static <T> T to(Class<T> type, Object value, ZoneId zone) throws SQLException {
    Class<T> wrapper =
        type.isPrimitive() ? (Class<T>) MethodType.methodType(type).wrap().returnType() : type;
    return wrapper.cast(toInstance(wrapper, value, zone));
  }

  private static Object toInstance(Class<?> type, Object value, ZoneId zone) throws SQLException {
    if (type == value.getClass() && type != byte[].class) {
      return value;
    }
    return switch (type.getTypeName()) {
      case "java.lang.String" -> toText(value);
      case "java.lang.Boolean" -> convert(value, DataType.BOOLEAN);
      case "java.lang.Byte" -> ((Long) convert(value, DataType.TINYINT)).byteValue();
      case "java.lang.Short" -> ((Long) convert(value, DataType.SMALLINT)).shortValue();
      case "java.lang.Integer" -> ((Long) convert(value, DataType.INTEGER)).intValue();
      case "java.lang.Long" -> convert(value, DataType.BIGINT);
      case "java.lang.Float" -> toFloat(value);
      case "java.lang.Double" -> convert(value, DataType.DOUBLE);
      case "java.lang.Number" -> value instanceof Number ? value : toDecimal(value);
      case "java.math.BigDecimal" -> toDecimal(value);
      case "java.math.BigInteger" ->
          toDecimal(value).setScale(0, RoundingMode.HALF_UP).toBigInteger();
      case "byte[]" -> toBytes(value);
      case "java.util.UUID" -> convert(value, DataType.UUID);
      case "java.time.LocalDate" -> convert(value, DataType.DATE, zone);
      case "java.time.LocalTime" -> convert(value, DataType.TIME, zone);
      case "java.time.LocalDateTime" -> convert(value, DataType.TIMESTAMP, zone);
      case "java.time.OffsetDateTime" -> toOffset(value, zone);
      case "java.time.ZonedDateTime" -> toOffset(value, zone).toZonedDateTime();
      case "java.time.Instant" -> toOffset(value, zone).toInstant();
      case "java.time.Duration" -> toDuration(value);
      case "java.time.Period" -> toPeriod(value);
      case "java.sql.Date" -> toDate(value, null);
      case "java.sql.Time" -> toTime(value, null);
      case "java.sql.Timestamp", "java.util.Date" -> toTimestamp(value, null);
      case "java.util.Calendar" ->
          new Calendar.Builder().setInstant(toTimestamp(value, null)).build();
      case "java.sql.Blob" -> new MemoryBlob(toBytes(value));
      case "java.sql.Clob", "java.sql.NClob" -> new MemoryClob(toText(value));
      case "java.io.InputStream" -> new ByteArrayInputStream(toBytes(value));
      case "java.io.Reader" -> new StringReader(toText(value));
      case "java.net.URL" -> toUrl(value);
      default -> throw cannotConvert(value, type);
    };
  }

  private static OffsetDateTime toOffset(Object value, ZoneId zone) throws SQLException {
    return (OffsetDateTime) convert(value, DataType.TIMESTAMP_TZ, zone);
  }

  private static Duration toDuration(Object value) throws SQLException {
    Interval interval = (Interval) convert(value, DataType.INTERVAL);
    if (interval.months() != 0) {
      throw cannotConvert(value, Duration.class);
    }
    return Duration.of(interval.micros(), ChronoUnit.MICROS);
  }

  private static Period toPeriod(Object value) throws SQLException {
    Interval interval = (Interval) convert(value, DataType.INTERVAL);
    if (interval.micros() % Interval.DAY != 0) {
      throw cannotConvert(value, Period.class);
    }
    return Period.of(0, interval.months(), (int) (interval.micros() / Interval.DAY)).normalized();
  }

  private static URL toUrl(Object value) throws SQLException {
    try {
      return URI.create(toText(value)).toURL();
    } catch (MalformedURLException | IllegalArgumentException e) {
      throw cannotConvert(value, URL.class);
    }
  }

  /** The offset at the value's instant, since not every {@link TimeZone} has a {@link ZoneId}. */
  private static ZoneId zoneOf(@Nullable Calendar calendar, Object value) {
    if (!(value instanceof OffsetDateTime instant)) {
      return ZoneId.systemDefault();
    }
    TimeZone zone = calendar == null ? TimeZone.getDefault() : calendar.getTimeZone();
    return ZoneOffset.ofTotalSeconds(zone.getOffset(instant.toInstant().toEpochMilli()) / 1000);
  }

  private static SQLException cannotConvert(Object value, Class<?> type) {
    return Errors.of(
        SqlState.INVALID_CAST_VALUE,
        "Cannot convert " + Values.describe(value) + " to " + type.getTypeName());
  }
}
