package io.atll.sql.transaction;

/** The strength of a lock, from weak to strong. */
public enum LockMode {
  /** The thing must stay: a parent's key under a new child, or a table that is being written. */
  SHARE,
  /** The row is written and its key stays. Conflicts with all but {@link #SHARE}. */
  UPDATE,
  /** The key goes, or the table is altered. Conflicts with everything. */
  EXCLUSIVE;

  boolean conflictsWith(LockMode other) {
    return this == EXCLUSIVE || other == EXCLUSIVE || (this == UPDATE && other == UPDATE);
  }

  boolean covers(LockMode other) {
    return compareTo(other) >= 0;
  }
}
