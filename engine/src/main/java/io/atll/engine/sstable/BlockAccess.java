package io.atll.engine.sstable;

import io.atll.engine.api.ReadCounters;
import org.jspecify.annotations.Nullable;

/**
 * How an iterator gets its blocks.
 *
 * @param counters where to count the blocks, if anywhere
 */
public record BlockAccess(Kind kind, @Nullable ReadCounters counters) {
  public static final BlockAccess CACHED = new BlockAccess(Kind.READ, null);
  public static final BlockAccess UNCACHED = new BlockAccess(Kind.PASS, null);
  public static final BlockAccess MERGING = new BlockAccess(Kind.MERGE, null);

  /** What the blocks are wanted for. */
  public enum Kind {
    /** A read, which turns into a scan if it goes on for long. */
    READ,
    /** A scan from its first block on. */
    SCAN,
    /** A single pass, which uses cached blocks but adds none. */
    PASS,
    /** A pass that keeps no value beyond the next move, so that one buffer serves every block. */
    MERGE
  }

  public static BlockAccess cached(@Nullable ReadCounters counters) {
    return counters == null ? CACHED : new BlockAccess(Kind.READ, counters);
  }

  boolean fillsCache() {
    return kind == Kind.READ || kind == Kind.SCAN;
  }
}
