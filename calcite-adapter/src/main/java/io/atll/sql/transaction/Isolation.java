package io.atll.sql.transaction;

/** How much of other transactions' work a transaction may see. */
public enum Isolation {
  /** A snapshot per statement. A statement that meets a concurrent change runs again. */
  READ_COMMITTED,
  /** One snapshot for the transaction. Writing what has changed since fails with 40001. */
  REPEATABLE_READ,
  /** As before, and a transaction that wrote commits only if nothing that it read has changed. */
  SERIALIZABLE
}
