package io.atll.bench.policy;

import java.nio.ByteBuffer;

/** An engine under test. Writes are logged and not synced. */
interface Store extends AutoCloseable {
  /**
   * Totals since the store opened, by its own counters.
   *
   * @param bytesWritten to every file, the log included
   * @param runsConsulted sorted runs and L0 files, over {@code reads} reads
   */
  record Counters(
      long bytesWritten,
      long bytesRead,
      long runsConsulted,
      long reads,
      long stalls,
      long stallNanos,
      int level0Files) {}

  static byte[] key(long number) {
    return ByteBuffer.allocate(Long.BYTES).putLong(number).array();
  }

  void put(byte[] key, byte[] value);

  /** The length of the key's value, or -1 if it has none. */
  int get(byte[] key);

  /** Reads up to so many rows from a key on, and returns the length of their values. */
  int scan(byte[] from, int rows);

  /** Waits for the background work that is due. It forces none. */
  void settle();

  Counters counters();

  /** Notes the runs below L0 that reads of a range have visited since the last call. */
  default void watch(Workload.Span hot) {}

  /** The average over the watched reads, or NaN if the store cannot tell. */
  default double hotRuns() {
    return Double.NaN;
  }

  @Override
  void close();
}
