package io.atll.engine.api;

/** Changes that will commit together. They apply in the order given; keys and values are copied. */
public interface Writes {
  void put(byte[] key, byte[] value);

  void delete(byte[] key);

  /**
   * Makes a slot start at {@code key}. The guard is never joined away; it goes when its slot is
   * dropped.
   */
  void addGuard(byte[] key);

  /**
   * Deletes every key of a range, and the slots that lie wholly in it, without rewriting data. The
   * commit flushes the memtable and is always synced, so this suits large ranges.
   */
  void dropRange(KeyRange range);
}
