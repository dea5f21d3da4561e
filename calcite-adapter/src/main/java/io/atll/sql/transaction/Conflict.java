package io.atll.sql.transaction;

import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;

/**
 * Ends a statement that met another transaction. It unwinds to {@link Transaction#run}, which runs
 * the statement again or fails it with 40001, so nothing in between may swallow it.
 */
public final class Conflict extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final boolean deadlock;

  private Conflict(String message, boolean deadlock) {
    super(message, null, false, false);
    this.deadlock = deadlock;
  }

  /** Something was changed by a commit that the statement's snapshot or catalog does not have. */
  public static Conflict changed(String subject) {
    return new Conflict("Another transaction has changed " + subject, false);
  }

  static Conflict deadlock(String subject) {
    return new Conflict("Waiting for the lock on " + subject + " would be a deadlock", true);
  }

  boolean isDeadlock() {
    return deadlock;
  }

  SqlError toError() {
    return new SqlError(
        SqlState.SERIALIZATION_FAILURE, getMessage() + "; roll back and try the transaction again");
  }
}
