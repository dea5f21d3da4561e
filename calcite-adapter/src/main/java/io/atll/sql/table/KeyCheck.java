package io.atll.sql.table;

/** When a writer checks unique keys and runs the actions of foreign keys. */
public enum KeyCheck {
  /** Row by row: for inserts, which free no key, and upserts, which may meet a row again. */
  AT_ONCE,
  /** At the end, so that rows may take one another's keys. No row may be changed twice. */
  AT_END
}
