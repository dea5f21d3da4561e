package io.atll.sql.function;

import com.google.common.base.Strings;
import io.atll.sql.type.Values;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Writes a number by PostgreSQL's templates, such as {@code FM9,990.00}. A {@code 0} is a digit
 * that is always written and a {@code 9} one that may be blank; {@code FM} drops the blanks.
 */
final class NumberTemplate {
  private static final Pattern TEMPLATE =
      Pattern.compile("(?<compact>FM)?(?<whole>[90,]{0,99})(?:\\.(?<fraction>[90]{0,99}))?");

  private NumberTemplate() {}

  static String format(BigDecimal value, String template) {
    Matcher parts =
        TEMPLATE.matcher(template.toUpperCase(Locale.ROOT).replace('G', ',').replace('D', '.'));
    if (!parts.matches()) {
      throw Checks.invalid(Values.describe(template) + " is not a template like 'FM9,990.00'");
    }
    String fraction = parts.group("fraction");
    BigDecimal rounded =
        value.setScale(fraction == null ? 0 : fraction.length(), RoundingMode.HALF_UP);
    String digits = rounded.abs().toPlainString();
    int point = rounded.scale() == 0 ? digits.length() : digits.indexOf('.');
    String whole = digits.startsWith("0.") ? "" : digits.substring(0, point);
    if (whole.length() > parts.group("whole").replace(",", "").length()) {
      throw Checks.invalid(
          value.toPlainString() + " has too many digits for " + Values.describe(template));
    }
    StringBuilder text = new StringBuilder(rounded.signum() < 0 ? "-" : "");
    text.append(group(whole, parts.group("whole")));
    if (parts.group("compact") == null) {
      text.append(digits, point, digits.length());
      return Strings.padStart(
          text.toString(), 1 + parts.group("whole").length() + digits.length() - point, ' ');
    }
    int end = digits.length();
    while (fraction != null
        && end > point + 1 + fraction.lastIndexOf('0') + 1
        && digits.charAt(end - 1) == '0') {
      end--;
    }
    return text.append(digits, point, end).toString();
  }

  /** Fills the template from the right, as far as there are digits or zeros are asked for. */
  private static String group(String digits, String template) {
    int firstZero = template.contains("0") ? template.indexOf('0') : template.length();
    StringBuilder reversed = new StringBuilder();
    int left = digits.length();
    for (int i = template.length() - 1; i >= 0 && (left > 0 || i >= firstZero); i--) {
      reversed.append(template.charAt(i) == ',' ? ',' : left > 0 ? digits.charAt(--left) : '0');
    }
    return reversed.reverse().toString();
  }
}
