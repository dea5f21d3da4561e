package io.atll.sql.function;

import static io.atll.sql.type.DataType.BIGINT;
import static io.atll.sql.type.DataType.DATE;
import static io.atll.sql.type.DataType.INTEGER;
import static io.atll.sql.type.DataType.INTERVAL;
import static io.atll.sql.type.DataType.TIME;
import static io.atll.sql.type.DataType.TIMESTAMP;
import static io.atll.sql.type.DataType.TIMESTAMP_TZ;
import static io.atll.sql.type.DataType.VARCHAR;

import com.google.common.primitives.Ints;
import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.expression.Arguments;
import io.atll.sql.expression.Call;
import io.atll.sql.expression.Constant;
import io.atll.sql.expression.DateArithmetic;
import io.atll.sql.expression.Expression;
import io.atll.sql.type.Casts;
import io.atll.sql.type.DataType;
import io.atll.sql.type.DateTimeParser;
import io.atll.sql.type.DateTimes;
import io.atll.sql.type.DateUnit;
import io.atll.sql.type.Interval;
import io.atll.sql.type.TypeKind;
import io.atll.sql.type.Values;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.TextStyle;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAdjusters;
import java.util.List;
import java.util.Locale;

/** Functions on dates and times. An instant is read on the clocks of the session's zone. */
final class DateFunctions {
  private DateFunctions() {}

  static void declare(Registry registry) {
    for (String value : List.of("timestamp", "time", "interval")) {
      registry.custom("date_part", "text, " + value, Extract::bind);
      registry.custom(
          "year quarter month week day dayofmonth dayofweek dayofyear hour minute",
          value,
          (name, arguments) -> new Extract(name, DateField.named(name), arguments));
      registry.strict(
          "second", value, INTEGER, a -> Extract.unscaled(DateField.SECOND, a) / Interval.SECOND);
    }
    for (String value : List.of("timestamp", "time")) {
      registry.custom("timestampadd dateadd", "text, number, " + value, DateFunctions::add);
      registry.strict(
          "timestampdiff", "text, " + value + ", " + value, BIGINT, DateFunctions::elapsed);
      registry.strict(
          "datediff", "text, " + value + ", " + value, BIGINT, DateFunctions::boundaries);
    }
    clock(registry, "now current_timestamp statement_timestamp", TIMESTAMP_TZ);
    clock(registry, "localtimestamp", TIMESTAMP);
    clock(registry, "current_time localtime curtime", TIME);
    registry.strict("current_date curdate", "", DATE, a -> now(a, DATE));
    registry.custom("date_trunc", "text, timestamp", DateFunctions::truncate);
    registry.custom("timezone", "text, timestamp", DateFunctions::atZone);
    registry.strict("age", "timestamp, timestamp", INTERVAL, a -> age(a.local(0), a.local(1)));
    registry.strict(
        "age",
        "timestamp",
        INTERVAL,
        a -> age(((LocalDate) now(a, DATE)).atStartOfDay(), a.local(0)));
    registry.strict(
        "last_day",
        "timestamp",
        DATE,
        a -> a.local(0).toLocalDate().with(TemporalAdjusters.lastDayOfMonth()));
    registry.strict("make_date", "integer, integer, integer", DATE, DateFunctions::makeDate);
    registry.strict("make_time", "integer, integer, number", TIME, a -> makeTime(a, 0));
    registry.strict(
        "make_timestamp",
        "integer, integer, integer, integer, integer, number",
        TIMESTAMP,
        a -> makeDate(a).atTime(makeTime(a, 3)));
    registry.strict("to_timestamp", "number", TIMESTAMP_TZ, a -> fromEpoch(a.decimal(0)));
    registry.strict(
        "dayname",
        "timestamp",
        VARCHAR,
        a -> a.local(0).getDayOfWeek().getDisplayName(TextStyle.FULL, Locale.ENGLISH));
    registry.strict(
        "monthname",
        "timestamp",
        VARCHAR,
        a -> a.local(0).getMonth().getDisplayName(TextStyle.FULL, Locale.ENGLISH));
    DateFormats.declare(registry);
  }

  static OffsetDateTime fromEpoch(BigDecimal seconds) {
    return DateTimes.instant(DateUnit.SECOND.length().times(seconds).micros());
  }

  static LocalDateTime truncate(DateUnit unit, LocalDateTime value) {
    Interval length = unit.length();
    if (length.months() == 0) {
      // Weeks start on Monday, and 1970 on a Thursday.
      long micros = DateTimes.micros(value);
      return DateTimes.timestamp(
          micros - Math.floorMod(micros + 3 * Interval.DAY, length.micros()));
    }
    // Decades start at year 0, but centuries and millennia at year 1.
    int origin = unit == DateUnit.DECADE ? 0 : 12;
    int month = value.getYear() * 12 + value.getMonthValue() - 1;
    month -= Math.floorMod(month - origin, length.months());
    return DateTimes.date(LocalDate.of(month / 12, month % 12 + 1, 1).toEpochDay()).atStartOfDay();
  }

  static DateUnit unit(String name) {
    DateUnit unit = DateUnit.find(name);
    if (unit == null) {
      throw Checks.invalid("Unknown unit of time " + Values.describe(name));
    }
    return unit;
  }

  /** The statement's time, with an optional number of digits of a second. */
  private static void clock(Registry registry, String names, DataType type) {
    registry.strict(
        names,
        "integer?",
        type,
        a -> {
          long digits =
              Math.max(
                  0,
                  Math.min(DataType.MAX_SECOND_DIGITS, a.integer(0, DataType.MAX_SECOND_DIGITS)));
          return now(a, new DataType(type.kind(), (int) digits, 0));
        });
  }

  private static Object now(Arguments arguments, DataType type) {
    return Casts.convert(arguments.context().statementTime(), type, arguments.context().zone());
  }

  private static Expression truncate(String name, List<Expression> arguments) {
    DataType type = DataType.of(arguments.get(1).type().kind());
    return new Call(
        name,
        type,
        arguments,
        Call.Mode.STRICT,
        a -> {
          LocalDateTime start = truncate(unit(a.text(0)), a.local(1));
          if (a.get(1) instanceof OffsetDateTime instant) {
            // In the hour that clocks repeat, stay on the same side of the change.
            ZoneId zone = a.context().zone();
            ZonedDateTime zoned =
                ZonedDateTime.ofLocal(start, zone, instant.atZoneSameInstant(zone).getOffset());
            return DateTimes.instant(DateTimes.micros(zoned.toOffsetDateTime()));
          }
          return Casts.convert(start, type, ZoneOffset.UTC);
        });
  }

  /** A DATE stays one if the unit is a literal of whole days, and the count an integer. */
  private static Expression add(String name, List<Expression> arguments) {
    boolean wholeDays =
        arguments.get(0) instanceof Constant constant
            && constant.value() instanceof String unit
            && unit(unit).compareTo(DateUnit.DAY) >= 0
            && arguments.get(1).type().kind().isInteger();
    TypeKind kind = arguments.get(2).type().kind();
    DataType type = kind == TypeKind.DATE && !wholeDays ? TIMESTAMP : DataType.of(kind);
    return new Call(
        name,
        type,
        arguments,
        Call.Mode.STRICT,
        a -> {
          Interval step = unit(a.text(0)).length().times(a.decimal(1));
          return Casts.convert(
              DateArithmetic.plus(a.get(2), step, a.context()), type, ZoneOffset.UTC);
        });
  }

  /** How many whole units lie between two values. */
  private static long elapsed(Arguments arguments) {
    return between(unit(arguments.text(0)), moment(arguments, 1), moment(arguments, 2), arguments);
  }

  /** How many starts of a unit lie between two values. */
  private static long boundaries(Arguments arguments) {
    DateUnit unit = unit(arguments.text(0));
    return between(
        unit,
        truncate(unit, moment(arguments, 1)),
        truncate(unit, moment(arguments, 2)),
        arguments);
  }

  private static long between(
      DateUnit unit, LocalDateTime from, LocalDateTime to, Arguments arguments) {
    Interval length = unit.length();
    if (length.months() != 0) {
      return ChronoUnit.MONTHS.between(from, to) / length.months();
    }
    long micros = DateTimes.micros(to) - DateTimes.micros(from);
    if (length.micros() < Interval.DAY) {
      micros -= offset(arguments, 2) - offset(arguments, 1);
    }
    return micros / length.micros();
  }

  /** How far the session's clocks are ahead of UTC at an argument that is an instant. */
  private static long offset(Arguments arguments, int index) {
    boolean instants =
        arguments.get(1) instanceof OffsetDateTime && arguments.get(2) instanceof OffsetDateTime;
    return instants
        ? DateTimes.micros(arguments.local(index))
            - DateTimes.micros((OffsetDateTime) arguments.get(index))
        : 0;
  }

  private static LocalDateTime moment(Arguments arguments, int index) {
    return arguments.get(index) instanceof LocalTime time
        ? LocalDate.EPOCH.atTime(time)
        : arguments.local(index);
  }

  /** AT TIME ZONE: an instant gives the zone's local time, and a local time the instant. */
  private static Expression atZone(String name, List<Expression> arguments) {
    DataType type =
        arguments.get(1).type().kind() == TypeKind.TIMESTAMP_TZ ? TIMESTAMP : TIMESTAMP_TZ;
    return new Call(
        name,
        type,
        arguments,
        Call.Mode.STRICT,
        a -> Casts.convert(a.get(1), type, DateTimeParser.parseZone(a.text(0))));
  }

  private static Interval age(LocalDateTime later, LocalDateTime earlier) {
    if (later.isBefore(earlier)) {
      return age(/* later= */ earlier, /* earlier= */ later).negate();
    }
    long months = ChronoUnit.MONTHS.between(earlier, later);
    return new Interval(
        (int) months, DateTimes.micros(later) - DateTimes.micros(earlier.plusMonths(months)));
  }

  private static LocalDate makeDate(Arguments arguments) {
    try {
      return DateTimes.date(
          LocalDate.of(field(arguments, 0), field(arguments, 1), field(arguments, 2)).toEpochDay());
    } catch (DateTimeException e) {
      throw fieldOutOfRange(e);
    }
  }

  private static LocalTime makeTime(Arguments arguments, int first) {
    long micros = DateUnit.SECOND.length().times(arguments.decimal(first + 2)).micros();
    try {
      int second = Ints.saturatedCast(Math.floorDiv(micros, Interval.SECOND));
      return LocalTime.of(
          field(arguments, first),
          field(arguments, first + 1),
          second,
          (int) (micros % Interval.SECOND) * 1000);
    } catch (DateTimeException e) {
      throw fieldOutOfRange(e);
    }
  }

  private static int field(Arguments arguments, int index) {
    return Ints.saturatedCast(arguments.integer(index));
  }

  private static SqlError fieldOutOfRange(DateTimeException cause) {
    return new SqlError(SqlState.DATETIME_OUT_OF_RANGE, String.valueOf(cause.getMessage()), cause);
  }
}
