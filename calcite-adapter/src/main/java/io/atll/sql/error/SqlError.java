package io.atll.sql.error;

import org.jspecify.annotations.Nullable;

/**
 * A failure that a user can read: an SQLState, a reason and, for a fault in SQL text, its place.
 *
 * <p>Unchecked, because it passes through Calcite's visitors and every expression.
 */
public final class SqlError extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final SqlState state;
  private final String reason;
  private final transient @Nullable Position position;

  public SqlError(SqlState state, String reason) {
    this(state, reason, null, null);
  }

  public SqlError(SqlState state, String reason, Throwable cause) {
    this(state, reason, null, cause);
  }

  private SqlError(
      SqlState state, String reason, @Nullable Position position, @Nullable Throwable cause) {
    super(position == null ? reason : reason + " (" + position + ")", cause);
    this.state = state;
    this.reason = reason;
    this.position = position;
  }

  /** The same error, pointing at a place in the SQL. */
  public SqlError at(Position place) {
    return new SqlError(state, reason, place, getCause());
  }

  public SqlState state() {
    return state;
  }

  /** The message without the position. */
  public String reason() {
    return reason;
  }

  public @Nullable Position position() {
    return position;
  }
}
