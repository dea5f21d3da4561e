package io.atll.sql.function;

import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import org.jspecify.annotations.Nullable;

/** Refusals that many functions share. */
final class Checks {
  /** Building a value takes a few copies of it, at up to three bytes for each char. */
  private static final long LONGEST_RESULT =
      Math.min(256L << 20, Runtime.getRuntime().maxMemory() / 7);

  /** A compiled pattern takes far more memory than its text. */
  private static final int LONGEST_PATTERN = 50_000;

  private Checks() {}

  static String pattern(String source) {
    if (source.length() > LONGEST_PATTERN) {
      throw new SqlError(
          SqlState.LIMIT_EXCEEDED,
          "A pattern or format may have at most " + LONGEST_PATTERN + " characters");
    }
    return source;
  }

  /** Checks that a value will not be too long once it is quoted, as SQL or as JSON. */
  static void quotable(@Nullable Object value) {
    if (value instanceof String text) {
      long escaped =
          text.chars().filter(c -> c < ' ' || c == '"' || c == '\'' || c == '\\').count();
      length(text.length() + 5.0 * escaped);
    } else if (value instanceof byte[] bytes) {
      length(2.0 * bytes.length);
    }
  }

  /** The length of a text or binary result, checked before it is built. */
  static int length(double length) {
    if (length > LONGEST_RESULT) {
      throw new SqlError(
          SqlState.LIMIT_EXCEEDED,
          "The result would be longer than the limit of " + LONGEST_RESULT + " characters");
    }
    return (int) Math.max(0, length);
  }

  static SqlError invalid(String reason) {
    return new SqlError(SqlState.INVALID_ARGUMENT, reason);
  }
}
