package io.atll.sql.function;

import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;

/** Refusals that many functions share. */
final class Checks {
  /** Building a value takes a few copies of it, at up to three bytes for each char. */
  private static final long LONGEST_RESULT =
      Math.min(256L << 20, Runtime.getRuntime().maxMemory() / 7);

  private Checks() {}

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
