package io.atll.sql.function;

import io.atll.sql.expression.Arguments;
import io.atll.sql.type.Casts;
import io.atll.sql.type.DataType;
import io.atll.sql.type.Decimals;
import io.atll.sql.type.Texts;
import io.atll.sql.type.Values;
import java.time.ZoneOffset;
import java.util.IllegalFormatException;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** {@code printf}: C's {@code %s %d %x %o %f %e %g}, with flags, width and precision. */
final class Printf {
  private static final Pattern CONVERSION =
      Pattern.compile("%([-+ 0,]*+\\d{0,4}(?:\\.\\d{1,4})?)(.?)");

  private Printf() {}

  static @Nullable String format(Arguments arguments) {
    if (arguments.nullable(0) == null) {
      return null;
    }
    StringBuilder result = new StringBuilder();
    Matcher conversion = CONVERSION.matcher(arguments.text(0));
    int next = 1;
    while (conversion.find()) {
      conversion.appendReplacement(result, "");
      if (conversion.group().equals("%%")) {
        result.append('%');
      } else if (next == arguments.count()) {
        throw Checks.invalid("The format has more conversions than there are arguments");
      } else {
        String text = convert(conversion.group(1), conversion.group(2), arguments.nullable(next++));
        Checks.length((double) result.length() + text.length());
        result.append(text);
      }
    }
    return conversion.appendTail(result).toString();
  }

  /** NULL prints as nothing, or as zero. */
  private static String convert(String options, String letter, @Nullable Object value) {
    Object number = value == null ? Long.valueOf(0) : value;
    Object argument =
        switch (letter) {
          case "s" -> value == null ? "" : Values.text(value);
          case "d", "i", "x", "X", "o" -> Casts.convert(number, DataType.BIGINT, ZoneOffset.UTC);
          case "f", "e", "E", "g", "G" ->
              number instanceof Double
                  ? number
                  : Decimals.of(Casts.convert(number, DataType.NUMBER, ZoneOffset.UTC));
          default -> throw unknown(options + letter);
        };
    try {
      return Texts.requireUnicode(
          String.format(Locale.ROOT, "%" + options + letter.replace('i', 'd'), argument));
    } catch (IllegalFormatException e) {
      throw unknown(options + letter);
    }
  }

  private static RuntimeException unknown(String conversion) {
    return Checks.invalid("Unknown conversion %" + conversion + " in the format");
  }
}
