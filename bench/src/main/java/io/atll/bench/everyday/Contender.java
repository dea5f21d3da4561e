package io.atll.bench.everyday;

import java.nio.file.Path;
import java.util.Locale;

/** A database that runs the benchmark, each with a cache of 256MB. */
enum Contender {
  ATLL,
  SQLITE,
  H2;

  /**
   * The URL of the database in a directory, with commits that survive power loss or only a kill.
   */
  String url(Path directory, boolean synced) {
    Path file = directory.toAbsolutePath().resolve("shop");
    return switch (this) {
      case ATLL -> "jdbc:atll:" + file + "?cache_size=256MB&sync=" + (synced ? "full" : "normal");
      case SQLITE ->
          "jdbc:sqlite:"
              + file
              + "?journal_mode=WAL&cache_size=-262144&busy_timeout=600000&synchronous="
              + (synced ? "FULL" : "NORMAL");
      case H2 -> "jdbc:h2:" + file + ";CACHE_SIZE=262144";
    };
  }

  /** H2 has no mode in which a commit waits for the disk. */
  boolean canSync() {
    return this != H2;
  }

  /** SQLite stores rows in key order only under a key declared INTEGER, which has 64 bits there. */
  String keyType() {
    return this == SQLITE ? "INTEGER" : "BIGINT";
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
