package io.atll.jdbc.value;

import java.sql.Date;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoField;
import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.Locale;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;

/**
 * Converts {@link Date}, {@link Time} and {@link Timestamp}, which are instants, to and from what a
 * calendar and a clock show in some zone: that of the caller's {@link Calendar}, else the JVM's.
 *
 * <p>Conversion goes field by field, because these classes count Julian days before 1582 and {@code
 * java.time} does not.
 */
@SuppressWarnings("JavaUtilDate") // JDBC's date types extend java.util.Date.
public final class LegacyTimes {
  private static final int NANOS_PER_MILLI = 1_000_000;

  private LegacyTimes() {}

  /** The instant of a {@link Timestamp}, a plain {@link java.util.Date} or a {@link Calendar}. */
  public static @Nullable Timestamp asTimestamp(@Nullable Object value) {
    if (value instanceof Timestamp timestamp) {
      return timestamp;
    } else if (value instanceof Calendar calendar) {
      return new Timestamp(calendar.getTimeInMillis());
    }
    return value instanceof java.util.Date date && !(date instanceof Date || date instanceof Time)
        ? new Timestamp(date.getTime())
        : null;
  }

  public static LocalDateTime toLocal(java.util.Date instant, @Nullable Calendar zone) {
    Calendar fields = calendar(zone);
    fields.setTimeInMillis(instant.getTime());
    int year = fields.get(Calendar.YEAR);
    // By days added, since the Julian calendar has leap days that the ISO one lacks.
    return LocalDate.of(
            fields.get(Calendar.ERA) == GregorianCalendar.AD ? year : 1 - year,
            fields.get(Calendar.MONTH) + 1,
            1)
        .plusDays(fields.get(Calendar.DAY_OF_MONTH) - 1L)
        .atTime(
            fields.get(Calendar.HOUR_OF_DAY),
            fields.get(Calendar.MINUTE),
            fields.get(Calendar.SECOND),
            instant instanceof Timestamp timestamp
                ? timestamp.getNanos()
                : fields.get(Calendar.MILLISECOND) * NANOS_PER_MILLI);
  }

  static Date toDate(LocalDate date, @Nullable Calendar zone) {
    return new Date(millis(date.atStartOfDay(), zone));
  }

  static Time toTime(LocalTime time, @Nullable Calendar zone) {
    return new Time(millis(time.atDate(LocalDate.EPOCH), zone));
  }

  static Timestamp toTimestamp(LocalDateTime local, @Nullable Calendar zone) {
    Timestamp timestamp = new Timestamp(millis(local, zone));
    timestamp.setNanos(local.get(ChronoField.NANO_OF_SECOND));
    return timestamp;
  }

  private static long millis(LocalDateTime local, @Nullable Calendar zone) {
    Calendar fields = calendar(zone);
    fields.set(
        local.getYear(),
        local.getMonthValue() - 1,
        local.getDayOfMonth(),
        local.getHour(),
        local.getMinute(),
        local.getSecond());
    fields.set(Calendar.MILLISECOND, local.getNano() / NANOS_PER_MILLI);
    return fields.getTimeInMillis();
  }

  /** A fresh one: the caller's may be shared, or Buddhist. */
  private static Calendar calendar(@Nullable Calendar zone) {
    return new GregorianCalendar(
        zone == null ? TimeZone.getDefault() : zone.getTimeZone(), Locale.ROOT);
  }
}
