package io.atll.shell;

import org.jline.utils.WCWidth;

/** Text as a terminal lays it out. */
final class Cells {
  private Cells() {}

  /** The columns that a line fills: two for a wide character, none for a combining one. */
  static int width(String line) {
    return line.codePoints().map(c -> Math.max(0, WCWidth.wcwidth(c))).sum();
  }

  static String padRight(String line, int width) {
    return line + " ".repeat(Math.max(0, width - width(line)));
  }

  static String padLeft(String line, int width) {
    return " ".repeat(Math.max(0, width - width(line))) + line;
  }

  /** Spells out control characters, so that stored text cannot command the terminal. */
  static String printable(String line) {
    StringBuilder shown = new StringBuilder(line.length());
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      if (Character.isISOControl(c)) {
        shown.append(c == '\t' ? "\\t" : c == '\r' ? "\\r" : "\\x%02x".formatted((int) c));
      } else {
        shown.append(c);
      }
    }
    return shown.toString();
  }

  /** "1 row", "2 rows". */
  static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
