package io.atll.sql.type;

import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.StringJoiner;

/**
 * A span of calendar months and of elapsed time, in which a day is 24 hours.
 *
 * <p>Intervals order by {@link #approximateMicros}, then by months, so that order agrees with
 * {@code equals}: a month sorts just after 30 days.
 */
public record Interval(int months, long micros) implements Comparable<Interval> {
  public static final long SECOND = 1_000_000;
  public static final long MINUTE = 60 * SECOND;
  public static final long HOUR = 60 * MINUTE;
  public static final long DAY = 24 * HOUR;
  private static final long MONTH = 30 * DAY;

  /** Far more than lies between any two dates, yet sums of both parts stay within a long. */
  private static final int MAX_MONTHS = 12 * 100_000;

  private static final long MAX_MICROS = MAX_MONTHS * MONTH;

  public Interval {
    if (months < -MAX_MONTHS
        || months > MAX_MONTHS
        || micros < -MAX_MICROS
        || micros > MAX_MICROS) {
      throw outOfRange();
    }
  }

  /** Turns a fraction of a month into days, at 30 to the month. */
  public static Interval of(BigDecimal months, BigDecimal micros) {
    // Rounding first keeps three months divided by three from being 30 days.
    BigDecimal whole = months.setScale(14, RoundingMode.HALF_UP).setScale(0, RoundingMode.DOWN);
    BigDecimal rest = months.subtract(whole).multiply(BigDecimal.valueOf(MONTH)).add(micros);
    try {
      return new Interval(
          whole.intValueExact(), rest.setScale(0, RoundingMode.HALF_UP).longValueExact());
    } catch (ArithmeticException e) {
      throw outOfRange();
    }
  }

  public Interval plus(Interval other) {
    return new Interval(months + other.months, micros + other.micros);
  }

  public Interval negate() {
    return new Interval(-months, -micros);
  }

  public Interval times(BigDecimal factor) {
    return of(
        factor.multiply(BigDecimal.valueOf(months)), factor.multiply(BigDecimal.valueOf(micros)));
  }

  public Interval dividedBy(BigDecimal divisor) {
    return of(
        Decimals.divide(BigDecimal.valueOf(months), divisor),
        Decimals.divide(BigDecimal.valueOf(micros), divisor));
  }

  /** The length, counting 30 days to a month. */
  public long approximateMicros() {
    return months * MONTH + micros;
  }

  @Override
  public int compareTo(Interval other) {
    int order = Long.compare(approximateMicros(), other.approximateMicros());
    return order != 0 ? order : Integer.compare(months, other.months);
  }

  /** As in {@code 1 year 2 months 3 days 04:05:06.5}. */
  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(" ");
    addUnit(text, months / 12, "year");
    addUnit(text, months % 12, "month");
    addUnit(text, micros / DAY, "day");
    long time = micros % DAY;
    if (time != 0 || text.length() == 0) {
      text.add((time < 0 ? "-" : "") + DateTimes.clockText(Math.abs(time)));
    }
    return text.toString();
  }

  private static void addUnit(StringJoiner text, long count, String unit) {
    if (count != 0) {
      text.add(count + " " + unit + (Math.abs(count) == 1 ? "" : "s"));
    }
  }

  private static SqlError outOfRange() {
    return new SqlError(SqlState.INTERVAL_OUT_OF_RANGE, "Interval is out of range");
  }
}
