package io.atll.engine.option;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads and writes an amount with its unit, such as {@code 64MB} or {@code 1.5s}. */
final class Units {
  /** Bytes. Each unit is 1,024 of the one before. */
  static final Units SIZE =
      new Units(
          new Unit(1, "B", "", "bytes"),
          new Unit(1L << 10, "KB", "k", "kib"),
          new Unit(1L << 20, "MB", "m", "mib"),
          new Unit(1L << 30, "GB", "g", "gib"),
          new Unit(1L << 40, "TB", "t", "tib"));

  /** Nanoseconds. A bare number is refused, because readers disagree on what it would mean. */
  static final Units TIME =
      new Units(
          new Unit(1, "ns"),
          new Unit(1_000, "us"),
          new Unit(1_000_000, "ms"),
          new Unit(1_000_000_000, "s", "sec"),
          new Unit(60_000_000_000L, "min", "m"),
          new Unit(3_600_000_000_000L, "h"));

  private static final Pattern AMOUNT = Pattern.compile("(\\d{1,19}(?:\\.\\d{1,19})?)\\s*([a-z]*)");

  private record Unit(long factor, String name, String... aliases) {
    boolean isSpelled(String suffix) {
      return name.equalsIgnoreCase(suffix) || List.of(aliases).contains(suffix);
    }
  }

  private final List<Unit> ascending;

  private Units(Unit... ascending) {
    this.ascending = List.of(ascending);
  }

  /** The amount in the smallest unit, or null if the text is not one. */
  @Nullable Long parse(String text) {
    Matcher matcher = AMOUNT.matcher(text.toLowerCase(Locale.ROOT));
    if (!matcher.matches()) {
      return null;
    }
    BigDecimal number = new BigDecimal(matcher.group(1));
    for (Unit unit : ascending) {
      if (unit.isSpelled(matcher.group(2))
          || (number.signum() == 0 && matcher.group(2).isEmpty())) {
        BigDecimal amount =
            number.multiply(BigDecimal.valueOf(unit.factor)).setScale(0, RoundingMode.HALF_UP);
        return amount.toBigInteger().bitLength() < Long.SIZE ? amount.longValue() : null;
      }
    }
    return null;
  }

  /** The amount in the largest unit that holds it exactly. */
  String format(long amount) {
    if (amount == 0) {
      return "0";
    }
    Unit best = ascending.get(0);
    for (Unit unit : ascending) {
      if (amount % unit.factor == 0) {
        best = unit;
      }
    }
    return amount / best.factor + best.name;
  }
}
