package io.atll.sql.type;

import static io.atll.sql.type.Interval.DAY;
import static io.atll.sql.type.Interval.HOUR;
import static io.atll.sql.type.Interval.MINUTE;
import static io.atll.sql.type.Interval.SECOND;

import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;

/** Dates and times as microseconds, and their range: the Gregorian years 1 to 9999. */
public final class DateTimes {

  private static final long FIRST_DAY = LocalDate.of(1, 1, 1).toEpochDay();
  private static final long LAST_DAY = LocalDate.of(9999, 12, 31).toEpochDay();

  private DateTimes() {}

  /** The date a number of days after 1970-01-01, if it is in range. */
  public static LocalDate date(long epochDay) {
    if (epochDay < FIRST_DAY || epochDay > LAST_DAY) {
      throw outOfRange();
    }
    return LocalDate.ofEpochDay(epochDay);
  }

  /** The timestamp a number of microseconds after 1970-01-01, if it is in range. */
  public static LocalDateTime timestamp(long micros) {
    return date(Math.floorDiv(micros, DAY)).atTime(time(micros));
  }

  /** The time of day, going round the clock. */
  public static LocalTime time(long micros) {
    return LocalTime.ofNanoOfDay(Math.floorMod(micros, DAY) * 1000);
  }

  /** Microseconds since midnight, rounded. */
  public static long micros(LocalTime time) {
    return (time.toNanoOfDay() + 500) / 1000;
  }

  /** Microseconds since 1970-01-01, rounded. */
  public static long micros(LocalDateTime timestamp) {
    long day = timestamp.toLocalDate().toEpochDay();
    // A day's slack leaves room for a zone's offset; the result is checked when it is used.
    if (day < FIRST_DAY - 1 || day > LAST_DAY + 1) {
      throw outOfRange();
    }
    return day * DAY + micros(timestamp.toLocalTime());
  }

  /** Microseconds since 1970-01-01 at UTC, rounded. */
  public static long micros(OffsetDateTime instant) {
    return micros(instant.toLocalDateTime()) - instant.getOffset().getTotalSeconds() * SECOND;
  }

  /** The TIMESTAMP WITH TIME ZONE a number of microseconds after 1970-01-01 at UTC. */
  public static OffsetDateTime instant(long micros) {
    return timestamp(micros).atOffset(ZoneOffset.UTC);
  }

  /** The moment at which clocks in a zone show a timestamp. */
  public static OffsetDateTime instant(LocalDateTime timestamp, ZoneId zone) {
    return instant(micros(timestamp.atZone(zone).toOffsetDateTime()));
  }

  /** What a DATE or either TIMESTAMP reads as on the clocks of a zone. */
  public static LocalDateTime local(Object value, ZoneId zone) {
    if (value instanceof OffsetDateTime instant) {
      return timestamp(micros(instant.atZoneSameInstant(zone).toLocalDateTime()));
    }
    return value instanceof LocalDate date ? date.atStartOfDay() : (LocalDateTime) value;
  }

  public static SqlError outOfRange() {
    return new SqlError(
        SqlState.DATETIME_OUT_OF_RANGE, "Date is out of range: years run from 1 to 9999");
  }

  /** Rounds microseconds to a number of digits of a second. */
  static long round(long micros, int digits) {
    long step = Decimals.powerOfTen(DataType.MAX_SECOND_DIGITS - digits);
    return Math.floorDiv(micros + step / 2, step) * step;
  }

  /** {@code 10:20:30.5}: the fraction only where there is one, and without trailing zeros. */
  static String clockText(long micros) {
    StringBuilder text = new StringBuilder(15);
    appendTwoDigits(text, micros / HOUR).append(':');
    appendTwoDigits(text, micros / MINUTE % 60).append(':');
    appendTwoDigits(text, micros / SECOND % 60);
    long fraction = micros % SECOND;
    if (fraction != 0) {
      text.append('.');
      for (long unit = SECOND / 10; fraction != 0; unit /= 10) {
        text.append(fraction / unit);
        fraction %= unit;
      }
    }
    return text.toString();
  }

  private static StringBuilder appendTwoDigits(StringBuilder text, long number) {
    return text.append(number / 10).append(number % 10);
  }
}
