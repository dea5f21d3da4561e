package io.atll.engine.api;

/** How a directory is opened. */
public enum OpenMode {
  /** For reading and writing; the database is created if there is none. */
  CREATE,
  /** For reading and writing; the database must exist. */
  READ_WRITE,
  /** Writes nothing in the directory. Many processes may share it while none writes. */
  READ_ONLY
}
