package io.atll.bench.policy;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.rocksdb.CompactionStyle;

/** An engine and its way of compacting. */
enum Contender {
  ADAPTIVE,
  WORKLOAD_GUIDED,
  ENERGY_AWARE,
  FIXED_LEVELING,
  FIXED_TIERING,
  UNLIMITED_CREDIT,
  /** Adaptive, with a random choice in place of the bandit's. */
  RANDOM_PICK,
  /** Adaptive, with the slot of most runs in place of the bandit's choice. */
  MOST_RUNS_PICK,
  ROCKSDB_LEVELED,
  ROCKSDB_UNIVERSAL;

  /** Opens a new store, where {@code overrides} are AtllDB options that beat all others. */
  Store open(Path directory, Sizing sizing, Map<String, String> overrides) {
    Map<String, String> options = new HashMap<>(sizing.options());
    options.put("memtable_size", Long.toString(sizing.memtableBytes()));
    options.put("cache_size", Long.toString(sizing.cacheBytes()));
    switch (this) {
      case ROCKSDB_LEVELED -> {
        return new RocksStore(directory, sizing, CompactionStyle.LEVEL);
      }
      case ROCKSDB_UNIVERSAL -> {
        return new RocksStore(directory, sizing, CompactionStyle.UNIVERSAL);
      }
      case UNLIMITED_CREDIT -> options.put("level_credit", "unlimited");
      case RANDOM_PICK -> options.put("compaction_picker", "random");
      case MOST_RUNS_PICK -> options.put("compaction_picker", "most_runs");
      case ADAPTIVE, WORKLOAD_GUIDED, ENERGY_AWARE, FIXED_LEVELING, FIXED_TIERING ->
          options.put("compaction_policy", name());
    }
    options.putAll(overrides);
    return new AtllStore(directory, options);
  }
}
