package io.atll.sql.function;

import io.atll.sql.type.DateTimes;
import io.atll.sql.type.DateUnit;
import io.atll.sql.type.Interval;
import io.atll.sql.type.Values;
import java.time.LocalDateTime;
import java.time.temporal.IsoFields;
import java.util.Locale;

/** What EXTRACT can take from a date, time or interval, as PostgreSQL defines each. */
enum DateField {
  MICROSECOND,
  MILLISECOND,
  SECOND,
  MINUTE,
  HOUR,
  DAY,
  WEEK,
  MONTH,
  QUARTER,
  YEAR,
  DECADE,
  CENTURY,
  MILLENNIUM,
  DOW,
  ISODOW,
  DOY,
  ISOYEAR,
  /** JDBC's and H2's day of the week: 1 is Sunday. */
  DAYOFWEEK,
  EPOCH;

  static DateField named(String name) {
    DateUnit unit = DateUnit.find(name);
    if (unit != null) {
      return valueOf(unit.name());
    }
    return switch (name.toLowerCase(Locale.ROOT).replace("_", "")) {
      case "dow" -> DOW;
      case "isodow", "isodayofweek" -> ISODOW;
      case "doy", "dayofyear" -> DOY;
      case "dayofmonth" -> DAY;
      case "dayofweek" -> DAYOFWEEK;
      case "isoweek" -> WEEK;
      case "isoyear" -> ISOYEAR;
      case "epoch" -> EPOCH;
      default -> throw Checks.invalid("Unknown date field " + Values.describe(name));
    };
  }

  /** How many of the last digits of {@link #of} come after the point. */
  int scale() {
    return this == SECOND || this == EPOCH ? 6 : this == MILLISECOND ? 3 : 0;
  }

  boolean isOfTime() {
    return compareTo(HOUR) <= 0 || this == EPOCH;
  }

  long of(LocalDateTime value) {
    return switch (this) {
      case MICROSECOND, MILLISECOND, SECOND ->
          DateTimes.micros(value.toLocalTime()) % Interval.MINUTE;
      case MINUTE -> value.getMinute();
      case HOUR -> value.getHour();
      case DAY -> value.getDayOfMonth();
      case WEEK -> value.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR);
      case MONTH -> value.getMonthValue();
      case QUARTER -> (value.getMonthValue() + 2) / 3;
      case YEAR -> value.getYear();
      case DECADE -> value.getYear() / 10;
      case CENTURY -> (value.getYear() + 99) / 100;
      case MILLENNIUM -> (value.getYear() + 999) / 1000;
      case DOW -> DAYOFWEEK.of(value) - 1;
      case ISODOW -> value.getDayOfWeek().getValue();
      case DAYOFWEEK -> value.getDayOfWeek().getValue() % 7 + 1;
      case DOY -> value.getDayOfYear();
      case ISOYEAR -> value.get(IsoFields.WEEK_BASED_YEAR);
      case EPOCH -> DateTimes.micros(value);
    };
  }

  long of(Interval value) {
    long years = value.months() / 12;
    return switch (this) {
      case MICROSECOND, MILLISECOND, SECOND -> value.micros() % Interval.MINUTE;
      case MINUTE -> value.micros() / Interval.MINUTE % 60;
      case HOUR -> value.micros() / Interval.HOUR % 24;
      case DAY -> value.micros() / Interval.DAY;
      case MONTH -> value.months() % 12;
      case YEAR -> years;
      case DECADE -> years / 10;
      case CENTURY -> years / 100;
      case MILLENNIUM -> years / 1000;
      // A year is 365.25 days, which is 5.25 more than its months.
      case EPOCH -> value.approximateMicros() + years * (21 * Interval.DAY / 4);
      default -> throw Checks.invalid("An interval has no " + this);
    };
  }
}
