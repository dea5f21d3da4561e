package io.atll.sql.csv;

import java.time.Month;
import java.time.YearMonth;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A date, a time or both, as someone wrote it.
 *
 * @param first with {@code second} and {@code third}, the date's numbers as written; -1 if none
 * @param order their order, or null if the text does not show it, as in 03/04/2024
 * @param time the time of day as SQL writes it, with its zone; empty if none
 */
record DateSpelling(
    int first, int second, int third, @Nullable DateOrder order, String time, boolean zoned) {
  /** Years of two digits run from 1930 to 2029, as in Excel. */
  private static final int FIRST_SHORT_YEAR = 30;

  private static final int LONGEST = 60;
  private static final String MONTH = "([a-z]{3,9})\\.?";
  private static final String DAY = "(\\d{1,2})(?:st|nd|rd|th)?";
  private static final String YEAR = "(\\d{4}|\\d{2})";

  private static final Pattern YEAR_FIRST = date("(\\d{4})[-/.](\\d{1,2})[-/.](\\d{1,2})");
  private static final Pattern DOTTED =
      date("(?=\\d\\d\\.\\d\\d\\.|.*\\.\\d{4})(\\d{1,2})\\. ?(\\d{1,2})\\. ?" + YEAR);
  private static final Pattern SLASHED = date("(\\d{1,2})[-/](\\d{1,2})[-/]" + YEAR);
  private static final Pattern DAY_THEN_NAME = date(DAY + "\\.?[- /]" + MONTH + ",?[- /]" + YEAR);
  private static final Pattern NAME_THEN_DAY = date(MONTH + "[- /]" + DAY + ",?[- /]" + YEAR);
  private static final Pattern TIME =
      Pattern.compile(
          "(\\d{1,2})(:\\d\\d(?::\\d\\d(?:[.,]\\d+)?)?)\\h?(?:([ap])m)? ?(z|utc|[+-]\\d\\d(?::?\\d\\d)?)?",
          Pattern.CASE_INSENSITIVE);

  /** What the text spells, or null if it has the shape of no date or time. */
  static @Nullable DateSpelling read(String text) {
    if (text.length() < "1:00".length()
        || text.length() > LONGEST
        || text.chars().noneMatch(Character::isDigit)) {
      return null;
    }
    Matcher m = YEAR_FIRST.matcher(text);
    if (m.matches()) {
      return of(number(m, 1), number(m, 2), number(m, 3), DateOrder.YMD, m.group(4));
    } else if (m.usePattern(DOTTED).matches()) {
      return of(number(m, 1), number(m, 2), year(m), DateOrder.DMY, m.group(4));
    } else if (m.usePattern(SLASHED).matches()) {
      return of(number(m, 1), number(m, 2), year(m), null, m.group(4));
    } else if (m.usePattern(DAY_THEN_NAME).matches() && month(m.group(2)) > 0) {
      return of(number(m, 1), month(m.group(2)), year(m), DateOrder.DMY, m.group(4));
    } else if (m.usePattern(NAME_THEN_DAY).matches() && month(m.group(1)) > 0) {
      return of(month(m.group(1)), number(m, 2), year(m), DateOrder.MDY, m.group(4));
    }
    return of(-1, -1, -1, DateOrder.YMD, text);
  }

  boolean hasDate() {
    return first >= 0;
  }

  /** The value as SQL writes it, or null if no such day exists in the given order. */
  @Nullable String toSql(DateOrder assumed) {
    if (!hasDate()) {
      return time;
    }
    DateOrder known = order == null ? assumed : order;
    int year = known != DateOrder.YMD ? third : order == null ? fullYear(first) : first;
    int month = known == DateOrder.MDY ? first : second;
    int day =
        switch (known) {
          case DMY -> first;
          case MDY -> second;
          case YMD -> third % 100;
        };
    if (month < 1 || month > 12 || !YearMonth.of(year, month).isValidDay(day)) {
      return null;
    }
    return YearMonth.of(year, month).atDay(day) + (time.isEmpty() ? "" : " " + time);
  }

  private static @Nullable DateSpelling of(
      int first, int second, int third, @Nullable DateOrder order, @Nullable String time) {
    if (time == null) {
      return new DateSpelling(first, second, third, order, "", false);
    }
    Matcher m = TIME.matcher(time);
    if (!m.matches() || number(m, 1) > (m.group(3) == null ? 23 : 12)) {
      return null;
    }
    int hour = number(m, 1);
    if (m.group(3) != null) {
      hour = hour % 12 + (m.group(3).equalsIgnoreCase("p") ? 12 : 0);
    }
    String zone = m.group(4) == null ? "" : m.group(4).replaceFirst("(?i)z|utc", "+00");
    String clock = (hour < 10 ? "0" : "") + hour + m.group(2).replace(',', '.') + zone;
    return first < 0 && !zone.isEmpty()
        ? null
        : new DateSpelling(first, second, third, order, clock, !zone.isEmpty());
  }

  private static Pattern date(String date) {
    return Pattern.compile(date + "(?:(?:T|,? +)(.+))?", Pattern.CASE_INSENSITIVE);
  }

  private static int number(Matcher m, int group) {
    return Integer.parseInt(m.group(group));
  }

  private static int year(Matcher m) {
    return m.group(3).length() == 2 ? fullYear(number(m, 3)) : number(m, 3);
  }

  private static int fullYear(int twoDigits) {
    return twoDigits + (twoDigits < FIRST_SHORT_YEAR ? 2000 : 1900);
  }

  /** The month that an English name or its start stands for, or 0. */
  private static int month(String name) {
    for (Month month : Month.values()) {
      if (month.name().startsWith(name.toUpperCase(Locale.ROOT))) {
        return month.getValue();
      }
    }
    return 0;
  }
}
