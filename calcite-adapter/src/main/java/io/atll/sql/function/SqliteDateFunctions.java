package io.atll.sql.function;

import static io.atll.sql.type.DataType.BIGINT;
import static io.atll.sql.type.DataType.DATE;
import static io.atll.sql.type.DataType.DOUBLE;
import static io.atll.sql.type.DataType.INTERVAL;
import static io.atll.sql.type.DataType.TIME;
import static io.atll.sql.type.DataType.TIMESTAMP;
import static io.atll.sql.type.DataType.VARCHAR;

import com.google.common.base.Strings;
import io.atll.sql.expression.Arguments;
import io.atll.sql.expression.DateArithmetic;
import io.atll.sql.type.Casts;
import io.atll.sql.type.DateTimes;
import io.atll.sql.type.Decimals;
import io.atll.sql.type.Interval;
import io.atll.sql.type.Values;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.TemporalAdjusters;
import java.util.Locale;

/**
 * SQLite's date functions: a time value, then modifiers such as {@code '+1 day'}. As there, they
 * work at UTC until the modifier {@code 'localtime'}. Unlike there, results are typed.
 */
final class SqliteDateFunctions {
  private static final double JULIAN_DAY_OF_EPOCH = 2440587.5;
  private static final String TIME_VALUE = "any?, text...";

  private SqliteDateFunctions() {}

  static void declare(Registry registry) {
    registry.strict("date", TIME_VALUE, DATE, a -> moment(a, 0).toLocalDate());
    registry.strict("time", TIME_VALUE, TIME, a -> moment(a, 0).toLocalTime().withNano(0));
    registry.strict("datetime", TIME_VALUE, TIMESTAMP, a -> moment(a, 0).withNano(0));
    registry.strict(
        "unixepoch", TIME_VALUE, BIGINT, a -> moment(a, 0).toEpochSecond(ZoneOffset.UTC));
    registry.strict("julianday", TIME_VALUE, DOUBLE, a -> julianDay(moment(a, 0)));
    registry.strict(
        "strftime", "text, " + TIME_VALUE, VARCHAR, a -> format(a.text(0), moment(a, 1)));
  }

  private static LocalDateTime moment(Arguments arguments, int first) {
    Object value = first < arguments.count() ? arguments.get(first) : "now";
    int next = first + 1;
    if (arguments.text(next, "").equalsIgnoreCase("unixepoch")) {
      value = DateFunctions.fromEpoch(Decimals.of(Casts.convert(value, DOUBLE, ZoneOffset.UTC)));
      next++;
    } else if (value instanceof Number days) {
      double seconds = (days.doubleValue() - JULIAN_DAY_OF_EPOCH) * 86_400;
      value = DateFunctions.fromEpoch(Decimals.of(Math.rint(seconds * 1000) / 1000));
    } else if (value instanceof String text && text.equalsIgnoreCase("now")) {
      value = arguments.context().statementTime();
    } else if (value instanceof LocalTime
        || (value instanceof String text && !text.contains("-"))) {
      value =
          LocalDate.of(2000, 1, 1).atTime((LocalTime) Casts.convert(value, TIME, ZoneOffset.UTC));
    }
    LocalDateTime moment = (LocalDateTime) Casts.convert(value, TIMESTAMP, ZoneOffset.UTC);
    for (int i = next; i < arguments.count(); i++) {
      moment = DateTimes.timestamp(DateTimes.micros(modify(moment, arguments.text(i), arguments)));
    }
    return moment;
  }

  private static LocalDateTime modify(LocalDateTime moment, String text, Arguments arguments) {
    String modifier = text.strip().toLowerCase(Locale.ROOT);
    if (modifier.equals("localtime")) {
      return DateTimes.local(moment.atOffset(ZoneOffset.UTC), arguments.context().zone());
    } else if (modifier.equals("utc")) {
      return DateTimes.instant(moment, arguments.context().zone()).toLocalDateTime();
    } else if (modifier.startsWith("start of ")) {
      return DateFunctions.truncate(
          DateFunctions.unit(modifier.substring("start of ".length())), moment);
    } else if (modifier.matches("weekday [0-6]")) {
      DayOfWeek day = DayOfWeek.SUNDAY.plus(modifier.charAt(modifier.length() - 1) - '0');
      return moment.with(TemporalAdjusters.nextOrSame(day));
    }
    Interval step = (Interval) Casts.convert(modifier, INTERVAL, ZoneOffset.UTC);
    return (LocalDateTime) DateArithmetic.plus(moment, step, arguments.context());
  }

  private static double julianDay(LocalDateTime moment) {
    return JULIAN_DAY_OF_EPOCH + (double) DateTimes.micros(moment) / Interval.DAY;
  }

  private static String format(String format, LocalDateTime moment) {
    StringBuilder text = new StringBuilder();
    int at = 0;
    while (at < format.length()) {
      char character = format.charAt(at++);
      if (character == '%' && at < format.length()) {
        text.append(conversion(format.charAt(at++), moment));
        Checks.length(text.length());
      } else {
        text.append(character);
      }
    }
    return text.toString();
  }

  private static String conversion(char letter, LocalDateTime moment) {
    int weekday = moment.getDayOfWeek().getValue();
    return switch (letter) {
      case '%' -> "%";
      case 'Y' -> digits(moment.getYear(), 4);
      case 'm' -> digits(moment.getMonthValue(), 2);
      case 'd' -> digits(moment.getDayOfMonth(), 2);
      case 'j' -> digits(moment.getDayOfYear(), 3);
      case 'H' -> digits(moment.getHour(), 2);
      case 'I' -> digits((moment.getHour() + 11) % 12 + 1, 2);
      case 'p' -> moment.getHour() < 12 ? "AM" : "PM";
      case 'M' -> digits(moment.getMinute(), 2);
      case 'S' -> digits(moment.getSecond(), 2);
      case 'f' -> digits(moment.getSecond(), 2) + "." + digits(moment.getNano() / 1_000_000, 3);
      case 'F' -> format("%Y-%m-%d", moment);
      case 'R' -> format("%H:%M", moment);
      case 'T' -> format("%H:%M:%S", moment);
      case 's' -> Long.toString(moment.toEpochSecond(ZoneOffset.UTC));
      case 'J' -> Values.text(julianDay(moment));
      case 'u' -> digits(weekday, 1);
      case 'w' -> digits(weekday % 7, 1);
      case 'U' -> digits((moment.getDayOfYear() + 6 - weekday % 7) / 7, 2);
      case 'W' -> digits((moment.getDayOfYear() + 7 - weekday) / 7, 2);
      case 'V' -> digits(DateField.WEEK.of(moment), 2);
      case 'G' -> digits(DateField.ISOYEAR.of(moment), 4);
      default -> throw Checks.invalid("Unknown conversion %" + letter + " in the format");
    };
  }

  private static String digits(long number, int width) {
    return Strings.padStart(Long.toString(number), width, '0');
  }
}
