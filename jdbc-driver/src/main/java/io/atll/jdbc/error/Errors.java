package io.atll.jdbc.error;

import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.SQLIntegrityConstraintViolationException;
import java.sql.SQLNonTransientConnectionException;
import java.sql.SQLNonTransientException;
import java.sql.SQLSyntaxErrorException;
import java.sql.SQLTimeoutException;
import java.sql.SQLTransactionRollbackException;
import java.sql.SQLTransientException;
import org.jspecify.annotations.Nullable;

/**
 * Makes every {@link SQLException} that the driver throws, in the subclass that fits its SQLState.
 *
 * <p>HikariCP drops a connection, and its open transaction, on state 0A000 and on any {@link
 * SQLTimeoutException}. So an unsupported method is HYC00, and a lock timeout is only transient.
 */
public final class Errors {
  private Errors() {}

  /** The JDBC form of a failure. Any but a {@link SqlError} is a fault in the product. */
  public static SQLException translate(RuntimeException failure) {
    if (failure instanceof SqlError error) {
      return create(error.state().code(), String.valueOf(error.getMessage()), error);
    }
    return create(SqlState.INTERNAL_ERROR.code(), "Internal error: " + failure, failure);
  }

  public static SQLException of(SqlState state, String message) {
    return create(state.code(), message, null);
  }

  public static SQLException timedOut(int seconds, Throwable cause) {
    return new SQLTimeoutException(
        "The statement passed its query timeout of " + seconds + " s",
        SqlState.CANCELLED.code(),
        cause);
  }

  public static SQLFeatureNotSupportedException unsupported(String feature) {
    return new SQLFeatureNotSupportedException("AtllDB does not support " + feature, "HYC00");
  }

  public static SQLException invalidArgument(String message) {
    return of(SqlState.INVALID_ARGUMENT, message);
  }

  /** A method that is wrong for its object's state, such as any on a closed statement. */
  public static SQLException wrongState(String message) {
    return of(SqlState.WRONG_STATE, message);
  }

  /** A column or parameter number outside 1 to {@code count}. */
  public static SQLException badIndex(String what, int index, int count) {
    String range = count == 0 ? "there are none" : "they run from 1 to " + count;
    return create("07009", "There is no " + what + " " + index + ": " + range, null);
  }

  public static <T> T required(@Nullable T argument, String name) throws SQLException {
    if (argument == null) {
      throw invalidArgument("The " + name + " is null");
    }
    return argument;
  }

  public static void requireNotNegative(long argument, String name) throws SQLException {
    if (argument < 0) {
      throw invalidArgument("The " + name + " is negative: " + argument);
    }
  }

  private static SQLException create(String state, String message, @Nullable Throwable cause) {
    return switch (state.substring(0, 2)) {
      case "08" -> new SQLNonTransientConnectionException(message, state, cause);
      case "22" -> new SQLDataException(message, state, cause);
      case "23" -> new SQLIntegrityConstraintViolationException(message, state, cause);
      case "40" -> new SQLTransactionRollbackException(message, state, cause);
      case "42" -> new SQLSyntaxErrorException(message, state, cause);
      case "53" -> new SQLTransientException(message, state, cause);
      case "57", "58", "XX" -> new SQLException(message, state, cause);
      default ->
          state.equals(SqlState.LOCK_TIMEOUT.code())
              ? new SQLTransientException(message, state, cause)
              : new SQLNonTransientException(message, state, cause);
    };
  }
}
