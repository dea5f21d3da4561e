package io.atll.jdbc.metadata;

import io.atll.sql.catalog.Names;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Selects names as a metadata argument asks. Like SQL, it ignores letter case; null selects all.
 */
@FunctionalInterface
public interface NameFilter {
  NameFilter ALL = name -> true;

  boolean matches(String name);

  static NameFilter exact(@Nullable String wanted) {
    return wanted == null ? ALL : name -> Names.match(wanted, name);
  }

  /** A LIKE pattern whose escape character is the backslash. */
  static NameFilter like(@Nullable String pattern) {
    if (pattern == null) {
      return ALL;
    }
    int[] wanted = Names.fold(pattern).codePoints().toArray();
    return name -> like(wanted, Names.fold(name).codePoints().toArray());
  }

  /** Goes back only to the last {@code %}, which is enough, and keeps the time quadratic. */
  private static boolean like(int[] pattern, int[] name) {
    int next = 0;
    int afterWildcard = -1;
    int retryAt = 0;
    int at = 0;
    while (at < name.length) {
      int width = next + 1 < pattern.length && pattern[next] == '\\' ? 2 : 1;
      if (next < pattern.length && pattern[next] == '%') {
        afterWildcard = ++next;
        retryAt = at;
      } else if (next < pattern.length
          && (pattern[next] == '_' || pattern[next + width - 1] == name[at])) {
        next += width;
        at++;
      } else if (afterWildcard >= 0) {
        next = afterWildcard;
        at = ++retryAt;
      } else {
        return false;
      }
    }
    return Arrays.stream(pattern, next, pattern.length).allMatch(character -> character == '%');
  }
}
