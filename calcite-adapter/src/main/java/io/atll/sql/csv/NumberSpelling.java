package io.atll.sql.csv;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads numbers as spreadsheets write them: 1,234.5 and 1.234,5 and 1 234,5 and (12) and 12-. */
final class NumberSpelling {
  private static final int LONGEST = 100;
  private static final Pattern WITH_POINT = pattern("\\.", ",");
  private static final Pattern WITH_COMMA = pattern(",", "\\.");

  private NumberSpelling() {}

  /** The number that the text spells with this decimal mark, or null if it spells none. */
  static @Nullable BigDecimal read(String text, char mark) {
    if (text.isEmpty() || text.length() > LONGEST || Character.isLetter(text.charAt(0))) {
      return null;
    } else if (isPlain(text, mark)) {
      return new BigDecimal(text.replace(mark, '.'));
    }
    // Folds full-width digits and no-break spaces, but not the ² and ½ that NFKC would too.
    if (text.chars().anyMatch(c -> Character.getType(c) == Character.OTHER_NUMBER)) {
      return null;
    }
    String digits = Normalizer.normalize(text, Normalizer.Form.NFKC).replace('−', '-');
    if (digits.startsWith("(") && digits.endsWith(")")) {
      digits = "-" + digits.substring(1, digits.length() - 1);
    } else if (digits.endsWith("-")) {
      digits = "-" + digits.substring(0, digits.length() - 1);
    }
    if (!(mark == '.' ? WITH_POINT : WITH_COMMA).matcher(digits).matches()) {
      return null;
    }
    return new BigDecimal(
        digits.replaceAll(mark == '.' ? "[, '’]" : "[. '’]", "").replace(',', '.'));
  }

  /** Whether a number's text would lose something as a number: a postcode, a phone number. */
  static boolean isCode(String text) {
    return text.length() > 1
        && ((text.charAt(0) == '0' && Character.isDigit(text.charAt(1)))
            || (text.charAt(0) == '+' && text.matches("\\+[\\d ]{7,}"))
            || (text.indexOf(' ') > 0 && text.matches("\\d{3}( \\d{3}){2,}"))
            || (text.indexOf('E') + text.indexOf('e') > -2 && text.matches("\\d{2,}[Ee]\\d+")));
  }

  /** Whether the text is one of the doubles that have no digits. */
  static boolean isNonFinite(String text) {
    return text.length() <= "-Infinity".length() && text.matches("(?i)nan|[+-]?inf(inity)?");
  }

  private static boolean isPlain(String text, char mark) {
    int markAt = text.indexOf(mark);
    int first = text.charAt(0) == '-' ? 1 : 0;
    for (int i = first; i < text.length(); i++) {
      if (i != markAt && (text.charAt(i) < '0' || text.charAt(i) > '9')) {
        return false;
      }
    }
    return first < text.length() && markAt != first && markAt != text.length() - 1;
  }

  private static Pattern pattern(String mark, String group) {
    String grouped = "[1-9]\\d{0,2}([%s '’])(\\d{2,3}\\2)*\\d{3}".formatted(group);
    return Pattern.compile(
        "[+-]?(?:(\\d+|%s)(%s\\d+)?|%s\\d+)([Ee][+-]?\\d{1,3})?".formatted(grouped, mark, mark));
  }
}
