package io.atll.sql.type;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The units in which intervals are written, and to which timestamps are truncated. */
public enum DateUnit {
  MICROSECOND(0, 1),
  MILLISECOND(0, 1000),
  SECOND(0, Interval.SECOND),
  MINUTE(0, Interval.MINUTE),
  HOUR(0, Interval.HOUR),
  DAY(0, Interval.DAY),
  WEEK(0, 7 * Interval.DAY),
  MONTH(1, 0),
  QUARTER(3, 0),
  YEAR(12, 0),
  DECADE(120, 0),
  CENTURY(1200, 0),
  MILLENNIUM(12000, 0);

  private final int months;
  private final long micros;

  DateUnit(int months, long micros) {
    this.months = months;
    this.micros = micros;
  }

  /** The unit with a name, its plural or its abbreviation, in any case. */
  public static @Nullable DateUnit find(String name) {
    return switch (name.toLowerCase(Locale.ROOT).replace("sql_tsi_", "")) {
      case "microsecond", "microseconds", "us", "usec", "usecs", "mcs" -> MICROSECOND;
      case "millisecond", "milliseconds", "ms", "msec", "msecs" -> MILLISECOND;
      case "second", "seconds", "s", "ss", "sec", "secs" -> SECOND;
      case "minute", "minutes", "m", "mi", "min", "mins" -> MINUTE;
      case "hour", "hours", "h", "hh", "hr", "hrs" -> HOUR;
      case "day", "days", "d", "dd" -> DAY;
      case "week", "weeks", "w", "wk", "ww" -> WEEK;
      case "month", "months", "mm", "mon", "mons" -> MONTH;
      case "quarter", "quarters", "qtr" -> QUARTER;
      case "year", "years", "y", "yy", "yyyy", "yr", "yrs" -> YEAR;
      case "decade", "decades" -> DECADE;
      case "century", "centuries" -> CENTURY;
      case "millennium", "millennia" -> MILLENNIUM;
      default -> null;
    };
  }

  public Interval length() {
    return new Interval(months, micros);
  }
}
