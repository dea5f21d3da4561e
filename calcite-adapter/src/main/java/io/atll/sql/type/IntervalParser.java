package io.atll.sql.type;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads intervals as PostgreSQL writes them ({@code 1 day 02:03:04}, {@code 1.5 hours ago}) and as
 * ISO 8601 does ({@code P1DT2H}).
 */
final class IntervalParser {
  private static final int LONGEST_TEXT = 1000;
  private static final String AMOUNT = "([+-]?+(?:\\d{1,20}+(?:\\.\\d{0,20}+)?+|\\.\\d{1,20}+))";
  private static final Pattern QUANTITY = Pattern.compile(AMOUNT + " *+([a-z]++),?+ *+");
  private static final Pattern CLOCK =
      Pattern.compile(
          "(?:([+-]?+\\d{1,9}+) ++)?+([+-]?+)(\\d{1,9}+):([0-5]?\\d)"
              + "(?::([0-5]?\\d(?:\\.\\d{1,20}+)?+))?+ *+");
  private static final Pattern ISO =
      Pattern.compile(
          "p(?=t?[-+.\\d])(?:#y)?(?:#m)?(?:#w)?(?:#d)?(?:t(?:#h)?(?:#m)?(?:#s)?)?"
              .replace("#", AMOUNT));
  private static final DateUnit[] ISO_UNITS = {
    DateUnit.YEAR,
    DateUnit.MONTH,
    DateUnit.WEEK,
    DateUnit.DAY,
    DateUnit.HOUR,
    DateUnit.MINUTE,
    DateUnit.SECOND
  };

  private Interval sum = new Interval(0, 0);

  private IntervalParser() {}

  static Interval parse(String text) {
    String rest = text.strip().toLowerCase(Locale.ROOT);
    boolean ago = rest.endsWith(" ago");
    rest = ago ? rest.substring(0, rest.length() - " ago".length()) : rest;
    IntervalParser parser = new IntervalParser();
    if (rest.isEmpty()
        || rest.length() > LONGEST_TEXT
        || !(parser.readIso(rest) || parser.readParts(rest))) {
      throw TextParser.invalid(text, DataType.INTERVAL);
    }
    return ago ? parser.sum.negate() : parser.sum;
  }

  private boolean readIso(String text) {
    Matcher iso = ISO.matcher(text);
    if (!iso.matches()) {
      return false;
    }
    for (int i = 0; i < ISO_UNITS.length; i++) {
      add("", iso.group(i + 1), ISO_UNITS[i]);
    }
    return true;
  }

  private boolean readParts(String text) {
    Matcher quantity = QUANTITY.matcher(text);
    int at = 0;
    while (quantity.region(at, text.length()).lookingAt()) {
      DateUnit unit = DateUnit.find(quantity.group(2));
      if (unit == null) {
        return false;
      }
      add("", quantity.group(1), unit);
      at = quantity.end();
    }
    Matcher clock = CLOCK.matcher(text).region(at, text.length());
    if (!clock.matches()) {
      return at == text.length();
    }
    // In the standard's form, '-1 02:00', the one sign applies to the whole.
    String days = clock.group(1);
    String sign =
        clock.group(2).isEmpty() && days != null && days.startsWith("-") ? "-" : clock.group(2);
    add("", days, DateUnit.DAY);
    add(sign, clock.group(3), DateUnit.HOUR);
    add(sign, clock.group(4), DateUnit.MINUTE);
    add(sign, clock.group(5), DateUnit.SECOND);
    return true;
  }

  private void add(String sign, @Nullable String amount, DateUnit unit) {
    if (amount != null) {
      sum = sum.plus(unit.length().times(new BigDecimal(sign + amount)));
    }
  }
}
