package io.atll.sql.csv;

/**
 * Keeps a spreadsheet from running text as a formula, by an apostrophe in front. Text that already
 * has one there gets another, so that taking one off always restores it.
 */
final class Formulas {
  private static final String OPENERS = "=+-@\t\r";

  private Formulas() {}

  static String guard(String text) {
    return opensFormula(text) ? "'" + text : text;
  }

  static String unguard(String text) {
    return text.startsWith("'") && opensFormula(text) ? text.substring(1) : text;
  }

  private static boolean opensFormula(String text) {
    int first = 0;
    while (first < text.length() && (text.charAt(first) == '\'' || text.charAt(first) == ' ')) {
      first++;
    }
    return first < text.length() && OPENERS.indexOf(text.charAt(first)) >= 0;
  }
}
