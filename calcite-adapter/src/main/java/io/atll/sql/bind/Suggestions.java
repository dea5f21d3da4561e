package io.atll.sql.bind;

import io.atll.sql.catalog.Names;
import java.util.stream.Stream;

/** Helps with a mistyped name. */
final class Suggestions {
  private static final int SHORTEST = 3;

  private Suggestions() {}

  /** The end of a message, which offers the first name that is one slip away; or nothing. */
  static String of(String typed, Stream<String> known) {
    return known
        .filter(name -> typed.length() >= SHORTEST && isNear(Names.fold(typed), Names.fold(name)))
        .findFirst()
        .map(name -> "; did you mean " + name + "?")
        .orElse("");
  }

  /** Whether one letter is missing, extra or wrong, or two have changed places. */
  private static boolean isNear(String typed, String name) {
    int start = 0;
    int typedEnd = typed.length();
    int nameEnd = name.length();
    while (start < Math.min(typedEnd, nameEnd) && typed.charAt(start) == name.charAt(start)) {
      start++;
    }
    while (start < Math.min(typedEnd, nameEnd)
        && typed.charAt(typedEnd - 1) == name.charAt(nameEnd - 1)) {
      typedEnd--;
      nameEnd--;
    }
    return Math.max(typedEnd, nameEnd) == start + 1
        || (typedEnd == start + 2
            && nameEnd == typedEnd
            && typed.charAt(start) == name.charAt(start + 1)
            && typed.charAt(start + 1) == name.charAt(start));
  }
}
