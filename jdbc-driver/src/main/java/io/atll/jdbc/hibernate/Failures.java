package io.atll.jdbc.hibernate;

import java.sql.SQLException;
import org.hibernate.JDBCException;
import org.hibernate.QueryTimeoutException;
import org.hibernate.exception.ConstraintViolationException;
import org.hibernate.exception.ConstraintViolationException.ConstraintKind;
import org.hibernate.exception.LockTimeoutException;
import org.jspecify.annotations.Nullable;

/** Tells Hibernate what kind of failure an SQLState stands for. */
final class Failures {
  private Failures() {}

  /** Null leaves the failure to Hibernate's standard conversion. */
  static @Nullable JDBCException convert(SQLException failure, String message, String sql) {
    return switch (String.valueOf(failure.getSQLState())) {
      case "23502" -> violation(ConstraintKind.NOT_NULL, failure, message, sql);
      case "23503" -> violation(ConstraintKind.FOREIGN_KEY, failure, message, sql);
      case "23505" -> violation(ConstraintKind.UNIQUE, failure, message, sql);
      case "23514" -> violation(ConstraintKind.CHECK, failure, message, sql);
      case "55P03" -> new LockTimeoutException(message, failure, sql);
      case "57014" -> new QueryTimeoutException(message, failure, sql);
      default -> null;
    };
  }

  private static JDBCException violation(
      ConstraintKind kind, SQLException failure, String message, String sql) {
    return new ConstraintViolationException(message, failure, sql, kind, null);
  }
}
