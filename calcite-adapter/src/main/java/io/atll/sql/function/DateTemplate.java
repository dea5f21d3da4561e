package io.atll.sql.function;

import java.time.DayOfWeek;
import java.time.Month;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.SignStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import java.time.temporal.TemporalField;
import java.time.temporal.WeekFields;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Translates PostgreSQL's templates, such as {@code YYYY-MM-DD HH24:MI}, to Java's formatters. */
final class DateTemplate {
  private static final int LONGEST_NAME = 9;
  private static final Pattern TOKEN =
      Pattern.compile(
          "\"(?<quoted>[^\"]*+)\"|(?<compact>FM)?(?<field>YYYY|YY|IYYY|IW|Q|MONTH|MON|MM|MI|MS|US"
              + "|DDD|DD|DAY|DY|D|ID|WW|HH24|HH12|HH|SS|AM|PM|OF|TZ)|(?<other>.)",
          Pattern.CASE_INSENSITIVE | Pattern.DOTALL);

  private final DateTimeFormatterBuilder builder;
  private final boolean reading;

  private DateTemplate(DateTimeFormatterBuilder builder, boolean reading) {
    this.builder = builder;
    this.reading = reading;
  }

  /** Appends the template. For reading, nothing has to be padded. */
  static void append(DateTimeFormatterBuilder builder, String template, boolean reading) {
    DateTemplate translator = new DateTemplate(builder, reading);
    Matcher token = TOKEN.matcher(template);
    while (token.find()) {
      if (token.group("field") != null) {
        translator.field(token.group("field"), token.group("compact") == null);
      } else {
        builder.appendLiteral(token.group(token.group("quoted") != null ? "quoted" : "other"));
      }
    }
  }

  private void field(String word, boolean padded) {
    int two = padded ? 2 : 1;
    switch (word.toUpperCase(Locale.ROOT)) {
      case "YYYY" -> builder.appendValue(ChronoField.YEAR, 4);
      case "YY" -> builder.appendValueReduced(ChronoField.YEAR, 2, 2, 1970);
      case "IYYY" -> builder.appendValue(IsoFields.WEEK_BASED_YEAR, 4);
      case "IW" -> number(IsoFields.WEEK_OF_WEEK_BASED_YEAR, two);
      case "WW" -> number(ChronoField.ALIGNED_WEEK_OF_YEAR, two);
      case "Q" -> number(IsoFields.QUARTER_OF_YEAR, 1);
      case "MM" -> number(ChronoField.MONTH_OF_YEAR, two);
      case "DDD" -> number(ChronoField.DAY_OF_YEAR, padded ? 3 : 1);
      case "DD" -> number(ChronoField.DAY_OF_MONTH, two);
      case "D" -> number(WeekFields.SUNDAY_START.dayOfWeek(), 1);
      case "ID" -> number(ChronoField.DAY_OF_WEEK, 1);
      case "HH24" -> number(ChronoField.HOUR_OF_DAY, two);
      case "HH12", "HH" -> number(ChronoField.CLOCK_HOUR_OF_AMPM, two);
      case "MI" -> number(ChronoField.MINUTE_OF_HOUR, two);
      case "SS" -> number(ChronoField.SECOND_OF_MINUTE, two);
      case "MS" -> builder.appendFraction(ChronoField.NANO_OF_SECOND, reading ? 1 : 3, 3, false);
      case "US" -> builder.appendFraction(ChronoField.NANO_OF_SECOND, reading ? 1 : 6, 6, false);
      case "MONTH", "MON" -> names(ChronoField.MONTH_OF_YEAR, Month.values(), word, padded);
      case "DAY", "DY" -> names(ChronoField.DAY_OF_WEEK, DayOfWeek.values(), word, padded);
      case "AM", "PM" ->
          builder.appendText(
              ChronoField.AMPM_OF_DAY, Map.of(0L, cased("AM", word), 1L, cased("PM", word)));
      case "OF" -> builder.appendOffset("+HH:mm", "+00");
      default -> builder.appendPattern("z");
    }
  }

  /** A lenient reader takes any number of digits, unless another number follows at once. */
  private void number(TemporalField field, int width) {
    if (width == 1) {
      builder.appendValue(field, 1, 3, SignStyle.NOT_NEGATIVE);
    } else {
      builder.appendValue(field, width);
    }
  }

  private void names(ChronoField field, Enum<?>[] constants, String word, boolean padded) {
    boolean full = word.equalsIgnoreCase("MONTH") || word.equalsIgnoreCase("DAY");
    Map<Long, String> names = new HashMap<>();
    for (Enum<?> constant : constants) {
      String name = cased(full ? constant.name() : constant.name().substring(0, 3), word);
      int padding = full && padded && !reading ? LONGEST_NAME - name.length() : 0;
      names.put(constant.ordinal() + 1L, name + " ".repeat(padding));
    }
    builder.appendText(field, names);
  }

  /** The name in the case of the template's word: MON, Mon or mon. */
  private static String cased(String name, String word) {
    int capitals =
        Character.isLowerCase(word.charAt(0))
            ? 0
            : Character.isLowerCase(word.charAt(1)) ? 1 : name.length();
    return name.substring(0, capitals) + name.substring(capitals).toLowerCase(Locale.ROOT);
  }
}
