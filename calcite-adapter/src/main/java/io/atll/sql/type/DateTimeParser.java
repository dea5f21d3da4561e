package io.atll.sql.type;

import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads dates, times and zones in the order of ISO 8601, the only one that is never ambiguous. */
public final class DateTimeParser {
  private static final String DATE = "(?<year>\\d{4})-(?<month>\\d\\d?)-(?<day>\\d\\d?)";
  private static final String CLOCK =
      "(?<hour>\\d\\d?):(?<minute>\\d\\d?)(?::(?<second>\\d\\d?)(?:\\.(?<fraction>\\d++))?)?";
  private static final Pattern TIMESTAMP =
      Pattern.compile(DATE + "(?:(?:[Tt]| ++)" + CLOCK + " *+(?<zone>[-+A-Za-z]\\S*+)?)?");
  private static final Pattern TIME = Pattern.compile("(?:" + DATE + "[Tt ])?" + CLOCK);
  private static final Pattern SHORT_OFFSET = Pattern.compile("[+-]\\d:\\d\\d");

  private DateTimeParser() {}

  /** A region such as {@code Europe/Paris}, {@code UTC}, or an offset such as {@code +05:30}. */
  public static ZoneId parseZone(String text) {
    String name = text.strip();
    if (SHORT_OFFSET.matcher(name).matches()) {
      name = name.charAt(0) + "0" + name.substring(1);
    }
    try {
      return ZoneId.of(name.contains("/") ? name : name.toUpperCase(Locale.ROOT));
    } catch (DateTimeException e) {
      for (String region : ZoneId.getAvailableZoneIds()) {
        if (region.equalsIgnoreCase(name)) {
          return ZoneId.of(region);
        }
      }
      throw new SqlError(
          SqlState.INVALID_TIME_ZONE, "Unknown time zone " + Values.describe(text), e);
    }
  }

  /** Whether the text, if it is a timestamp, goes on past its time of day to name a zone. */
  public static boolean namesZone(String text) {
    int clock = text.indexOf(':');
    return clock >= 0
        && !text.chars().skip(clock).allMatch(c -> c == ' ' || (c >= '.' && c <= ':'));
  }

  /** A LocalDate, a LocalDateTime or an OffsetDateTime, according to how much the text says. */
  static Object parse(String text, DataType type) {
    Matcher match = TIMESTAMP.matcher(text.strip());
    if (!match.matches()) {
      throw TextParser.invalid(text, type);
    }
    try {
      LocalDate date =
          LocalDate.of(field(match, "year"), field(match, "month"), field(match, "day"));
      if (match.group("hour") == null) {
        return date;
      }
      LocalDateTime timestamp = date.atTime(clock(match));
      String zone = match.group("zone");
      return zone == null ? timestamp : DateTimes.instant(timestamp, parseZone(zone));
    } catch (DateTimeException e) {
      throw TextParser.invalid(text, type);
    }
  }

  static LocalTime parseTime(String text) {
    Matcher match = TIME.matcher(text.strip());
    if (!match.matches()) {
      throw TextParser.invalid(text, DataType.TIME);
    }
    try {
      return clock(match);
    } catch (DateTimeException e) {
      throw TextParser.invalid(text, DataType.TIME);
    }
  }

  private static LocalTime clock(Matcher match) {
    String fraction = match.group("fraction");
    int nanos = fraction == null ? 0 : Integer.parseInt(fraction + "00000000", 0, 9, 10);
    return LocalTime.of(
        field(match, "hour"), field(match, "minute"), field(match, "second"), nanos);
  }

  private static int field(Matcher match, String name) {
    String digits = match.group(name);
    return digits == null ? 0 : Integer.parseInt(digits);
  }
}
