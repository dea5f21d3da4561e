package io.atll.engine.option;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;

/** A refused option name or value. The message says what is allowed, and nothing has changed. */
public final class OptionException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;
  private static final int LONGEST_QUOTE = 80;

  private OptionException(String message) {
    super(message);
  }

  /** An unknown name, with the nearest of the known ones. */
  public static OptionException unknown(String name, Collection<String> known) {
    String typed = shorten(name).toLowerCase(Locale.ROOT);
    String nearest =
        known.stream().min(Comparator.comparingInt(other -> distance(typed, other))).orElseThrow();
    return new OptionException(
        "unknown option '" + shorten(name) + "'; the nearest known one is '" + nearest + "'");
  }

  static OptionException badValue(String name, String value, String allowed) {
    return new OptionException(
        "bad value '" + shorten(value) + "' for " + name + ": expected " + allowed);
  }

  private static String shorten(String text) {
    return text.length() <= LONGEST_QUOTE ? text : text.substring(0, LONGEST_QUOTE) + "...";
  }

  /** Edit distance, except that a name which holds all that was typed is nearer than any other. */
  private static int distance(String typed, String known) {
    if (typed.length() > 2 && known.contains(typed)) {
      return known.length() - LONGEST_QUOTE;
    }
    int[] row = new int[known.length() + 1];
    for (int j = 0; j < row.length; j++) {
      row[j] = j;
    }
    for (int i = 0; i < typed.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 1; j < row.length; j++) {
        int replaced = diagonal + (typed.charAt(i) == known.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[known.length()];
  }
}
