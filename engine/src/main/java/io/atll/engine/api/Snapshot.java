package io.atll.engine.api;

/** The committed state at one moment. Taking one costs an atomic increment and no lock. */
public interface Snapshot extends ReadView {
  /** The sequence number of the last commit that it holds. Each commit has the next number. */
  long sequence();

  /** Returns another handle on the same state, to be closed on its own. */
  Snapshot retain();

  /**
   * Whether a later commit has put, deleted or dropped the key. A key that was absent then and is
   * absent now may count as unchanged.
   */
  boolean isChanged(byte[] key);

  /** Whether {@link #isChanged(byte[])} holds for any key of the range. Reads the range. */
  boolean isChanged(KeyRange range);
}
