package io.atll.engine.option;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How the values of one option are written. Whatever it formats, it parses back to an equal value.
 *
 * @param allowed completes the sentence "expected ..."
 * @param parser gives null for text that is not allowed
 */
public record Syntax<T>(
    String allowed, Function<String, @Nullable T> parser, Function<T, String> formatter) {
  private static final String UNLIMITED = "unlimited";
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d{1,30}(\\.\\d{0,30})?|\\.\\d{1,30})([eE][+-]?\\d{1,2})?");

  /** The value of the text, or an {@link OptionException} that names the option. */
  public T parse(String name, String text) {
    T value = parser.apply(text.strip());
    if (value == null) {
      throw OptionException.badValue(name, text, allowed);
    }
    return value;
  }

  public String format(T value) {
    return formatter.apply(value);
  }

  public static Syntax<Boolean> flag() {
    return new Syntax<>(
        "true or false",
        text ->
            switch (text.toLowerCase(Locale.ROOT)) {
              case "true", "on", "yes", "1" -> true;
              case "false", "off", "no", "0" -> false;
              default -> null;
            },
        String::valueOf);
  }

  /** One of an enum's constants, in lower case. */
  public static <E extends Enum<E>> Syntax<E> choice(Class<E> type) {
    List<E> constants = Arrays.asList(type.getEnumConstants());
    Function<E, String> formatter = constant -> constant.name().toLowerCase(Locale.ROOT);
    return new Syntax<>(
        "one of " + String.join(", ", constants.stream().map(formatter).toList()),
        text ->
            constants.stream().filter(c -> c.name().equalsIgnoreCase(text)).findAny().orElse(null),
        formatter);
  }

  public static Syntax<Duration> time(Duration min, Duration max) {
    Function<Duration, String> formatter = time -> Units.TIME.format(time.toNanos());
    return new Syntax<>(
        "a time such as 100ms or 5s, from " + formatter.apply(min) + " to " + formatter.apply(max),
        text -> {
          Long nanos = Units.TIME.parse(text);
          return nanos == null || nanos < min.toNanos() || nanos > max.toNanos()
              ? null
              : Duration.ofNanos(nanos);
        },
        formatter);
  }

  static Syntax<Long> size(long min, long max) {
    return new Syntax<>(
        "a size such as 64MB, from " + Units.SIZE.format(min) + " to " + Units.SIZE.format(max),
        text -> {
          Long bytes = Units.SIZE.parse(text);
          return bytes == null || bytes < min || bytes > max ? null : bytes;
        },
        Units.SIZE::format);
  }

  static Syntax<Long> sizeOrUnlimited(long min, long max) {
    Syntax<Long> size = size(min, max);
    return new Syntax<>(
        size.allowed + ", or " + UNLIMITED,
        text ->
            text.equalsIgnoreCase(UNLIMITED)
                ? Long.valueOf(Option.UNLIMITED)
                : size.parser.apply(text),
        bytes -> bytes == Option.UNLIMITED ? UNLIMITED : size.format(bytes));
  }

  static Syntax<Integer> whole(int min, int max) {
    return new Syntax<>(
        "a whole number from " + min + " to " + max,
        text -> {
          Double value = number(text, min, max);
          return value == null || value != Math.rint(value) ? null : value.intValue();
        },
        String::valueOf);
  }

  static Syntax<Double> decimal(double min, double max) {
    return new Syntax<>(
        "a number from " + plain(min) + " to " + plain(max),
        text -> number(text, min, max),
        Syntax::plain);
  }

  private static @Nullable Double number(String text, double min, double max) {
    if (!NUMBER.matcher(text).matches()) {
      return null;
    }
    double value = new BigDecimal(text).setScale(12, RoundingMode.HALF_UP).doubleValue();
    return value < min || value > max ? null : value;
  }

  private static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
