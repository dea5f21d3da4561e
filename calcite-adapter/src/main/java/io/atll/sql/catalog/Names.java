package io.atll.sql.catalog;

import java.util.Locale;

/** The rule for names: they keep their case and match without it. */
public final class Names {
  private Names() {}

  /** The form that all spellings of a name share, for use as a map key. */
  public static String fold(String name) {
    // Upper case first, so that letters with two lower-case forms (the Greek sigma) meet.
    return name.toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT);
  }

  public static boolean match(String left, String right) {
    return left.equals(right) || fold(left).equals(fold(right));
  }

  /** The name as a quoted SQL identifier. */
  public static String quote(String name) {
    return '"' + name.replace("\"", "\"\"") + '"';
  }
}
