package io.atll.sql.sys.dashboard;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;

/** Numbers for people to read, to three digits. */
public final class Figures {
  private static final MathContext THREE_DIGITS = new MathContext(3);

  private Figures() {}

  public static String bytes(long bytes) {
    return scaled((double) bytes, 1024, List.of(" B", " KB", " MB", " GB", " TB"));
  }

  /** A count with its noun, as in "1 file" and "2 files". */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  static String nanos(double nanos) {
    return scaled(nanos, 1000, List.of(" ns", " µs", " ms", " s"));
  }

  static String number(double number) {
    return scaled(number, 1000, List.of("", "k", "M", "G"));
  }

  private static String scaled(double amount, int step, List<String> units) {
    int unit = 0;
    for (; amount >= step && unit + 1 < units.size(); unit++) {
      amount /= step;
    }
    return BigDecimal.valueOf(amount).round(THREE_DIGITS).stripTrailingZeros().toPlainString()
        + units.get(unit);
  }
}
