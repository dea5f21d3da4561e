package io.atll.engine.sstable;

import io.atll.engine.api.ReadCounters;
import org.jspecify.annotations.Nullable;

/**
 * How an iterator gets its blocks.
 *
 * @param fillCache false for a single pass, as in a merge, which uses cached blocks but adds none
 * @param counters where to count the blocks, if anywhere
 */
public record BlockAccess(boolean fillCache, @Nullable ReadCounters counters) {
  public static final BlockAccess CACHED = new BlockAccess(true, null);
  public static final BlockAccess UNCACHED = new BlockAccess(false, null);

  public static BlockAccess cached(@Nullable ReadCounters counters) {
    return counters == null ? CACHED : new BlockAccess(true, counters);
  }
}
