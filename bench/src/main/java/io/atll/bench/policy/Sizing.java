package io.atll.bench.policy;

import java.util.Map;

/**
 * How large a run is. Keys are the numbers from 0 as 8 bytes, and values are 100 random bytes.
 *
 * @param operations after the load
 * @param options for AtllDB, besides the memtable and the cache
 */
record Sizing(
    int keys, long operations, long memtableBytes, long cacheBytes, Map<String, String> options) {
  static final int VALUE_BYTES = 100;
  static final int ENTRY_BYTES = Long.BYTES + VALUE_BYTES;

  static final Sizing REFERENCE = new Sizing(3_000_000, 12_000_000, 2 << 20, 256 << 20, Map.of());

  /** Scaled down in data, memory and slots. It lasts seconds, so heat is sampled sooner. */
  static final Sizing STANDARD =
      new Sizing(
          100_000,
          200_000,
          128 << 10,
          8 << 20,
          Map.of("slot_size", "1MB", "heat_interval", "20ms"));

  /** More or less data and work, over the same memtable. */
  Sizing times(double factor) {
    return new Sizing(
        Math.max(1000, (int) (keys * factor)),
        Math.max(1000, (long) (operations * factor)),
        memtableBytes,
        cacheBytes,
        options);
  }
}
