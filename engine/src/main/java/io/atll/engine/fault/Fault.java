package io.atll.engine.fault;

/** What goes wrong at a chosen file operation. A write that fails may have been partly done. */
public enum Fault {
  /** That one operation fails. */
  ERROR_ONCE,
  /** It fails, and so does every later one, as for a process that has died. */
  ERROR_FOR_GOOD,
  /** From it on, no file can be created or grow. */
  DISK_FULL
}
