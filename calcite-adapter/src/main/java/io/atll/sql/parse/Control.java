package io.atll.sql.parse;

import org.jspecify.annotations.Nullable;

/** A statement that steers the connection or its transaction. */
public sealed interface Control extends Statement {
  /** {@code BEGIN} and {@code START TRANSACTION}. */
  record Begin(TransactionMode mode) implements Control {}

  /** {@code COMMIT} and {@code END}. */
  record Commit() implements Control {}

  /** {@code ROLLBACK}. */
  record Rollback() implements Control {}

  /** {@code SAVEPOINT name}. */
  record Savepoint(String name) implements Control {}

  /** {@code ROLLBACK TO [SAVEPOINT] name}. */
  record RollbackTo(String name) implements Control {}

  /** {@code RELEASE [SAVEPOINT] name}. */
  record Release(String name) implements Control {}

  /** {@code SET TRANSACTION}, or {@code SET SESSION CHARACTERISTICS AS TRANSACTION}. */
  record SetTransaction(TransactionMode mode, boolean wholeSession) implements Control {}

  /** {@code SET SCHEMA name}, {@code SET search_path = name} and {@code USE name}. */
  record SetSchema(Name schema) implements Control {}

  /** {@code SET TIME ZONE 'zone'}; the zone is null for {@code LOCAL} and {@code DEFAULT}. */
  record SetTimeZone(@Nullable String zone) implements Control {}

  /** {@code SET name = value}, with the value as unquoted text; null for {@code DEFAULT}. */
  record SetOption(Name name, @Nullable String value) implements Control {}

  /** The modes that a statement names; null where it names none. */
  record TransactionMode(@Nullable IsolationLevel isolation, @Nullable Boolean readOnly) {}

  /** {@code READ UNCOMMITTED} is read as {@code READ COMMITTED}, {@code SNAPSHOT} as the next. */
  enum IsolationLevel {
    READ_COMMITTED,
    REPEATABLE_READ,
    SERIALIZABLE
  }
}
