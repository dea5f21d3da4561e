package io.atll.sql.catalog;

import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.type.Values;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The rule for names: they keep their case and match without it. */
public final class Names {
  private static final String PART = "\\s*+(\"(?:[^\"]|\"\")++\"|[^\".]++)\\s*+";
  private static final Pattern DOTTED = Pattern.compile(PART + "(?:\\." + PART + ")?");

  private Names() {}

  /** The form that all spellings of a name share, for use as a map key. */
  public static String fold(String name) {
    // Letter by letter, as equalsIgnoreCase does: the Greek sigmas meet, but ß is not ss.
    StringBuilder folded = new StringBuilder(name.length());
    name.codePoints()
        .forEach(c -> folded.appendCodePoint(Character.toLowerCase(Character.toUpperCase(c))));
    return folded.toString();
  }

  public static boolean match(String left, String right) {
    return left.equalsIgnoreCase(right);
  }

  /** The one or two parts of a dotted name, unquoted. */
  static List<String> split(String text) {
    Matcher parts = DOTTED.matcher(text);
    if (!parts.matches()) {
      throw new SqlError(
          SqlState.SYNTAX_ERROR, Values.describe(text) + " is not a name such as t or schema.t");
    }
    return parts.group(2) == null
        ? List.of(unquote(parts.group(1)))
        : List.of(unquote(parts.group(1)), unquote(parts.group(2)));
  }

  private static String unquote(String part) {
    return part.startsWith("\"")
        ? part.substring(1, part.length() - 1).replace("\"\"", "\"")
        : part.strip();
  }

  /** The name as a quoted SQL identifier. */
  public static String quote(String name) {
    return '"' + name.replace("\"", "\"\"") + '"';
  }
}
