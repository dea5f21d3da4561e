package io.atll.sql.session;

import io.atll.engine.api.StorageException;
import io.atll.engine.option.OptionException;
import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;

/** Gives every failure that leaves a session an SQLState. */
final class Failures {
  private Failures() {}

  static SqlError translate(Throwable failure) {
    if (failure instanceof SqlError error) {
      return error;
    } else if (failure instanceof StorageException storage) {
      return new SqlError(stateOf(storage.reason()), String.valueOf(storage.getMessage()), storage);
    } else if (failure instanceof OptionException) {
      return new SqlError(SqlState.INVALID_ARGUMENT, String.valueOf(failure.getMessage()), failure);
    } else if (failure instanceof StackOverflowError) {
      // The stated limits fit a default stack, but the caller's thread may have less.
      return new SqlError(
          SqlState.TOO_COMPLEX, "The statement is too deep for this thread's stack");
    } else if (failure instanceof OutOfMemoryError) {
      // Operators spill, but the heap is shared with the application and one value must fit in it.
      return new SqlError(SqlState.LIMIT_EXCEEDED, "The statement ran out of heap", failure);
    }
    return new SqlError(SqlState.INTERNAL_ERROR, "Internal error: " + failure, failure);
  }

  /** A failure to open is 08001 whatever its cause, except that damage keeps its own state. */
  static SqlError translateOpening(RuntimeException failure) {
    SqlError error = translate(failure);
    return error.state() == SqlState.DAMAGED_FILE
        ? error
        : new SqlError(SqlState.CANNOT_OPEN, error.reason(), failure);
  }

  private static SqlState stateOf(StorageException.Reason reason) {
    return switch (reason) {
      case CANNOT_OPEN, LOCKED, NEWER_FORMAT -> SqlState.CANNOT_OPEN;
      case DAMAGED -> SqlState.DAMAGED_FILE;
      case IO -> SqlState.IO_ERROR;
      case DISK_FULL -> SqlState.DISK_FULL;
      case STALLED -> SqlState.SAFE_MODE;
      case READ_ONLY -> SqlState.READ_ONLY;
      case TOO_LARGE -> SqlState.LIMIT_EXCEEDED;
      case INVALID_ARGUMENT -> SqlState.INVALID_ARGUMENT;
      case INTERRUPTED -> SqlState.CANCELLED;
      case CLOSED -> SqlState.CONNECTION_CLOSED;
    };
  }
}
