package io.atll.engine.sstable;

import io.atll.engine.cache.BlockCache;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** What scans have derived from the stretches of one file. Safe for several threads. */
final class StretchCache {
  /** Losing one page means reading dozens of blocks, so it outlasts several turns of the cache. */
  private static final int WORTH = 8;

  private final BlockCache cache;
  private final Map<Object, BlockCache.Shelf<Object>> shelves = new ConcurrentHashMap<>();

  /** Set without a lock: a lost update only delays caching by a scan. */
  private final boolean[] visited;

  StretchCache(BlockCache cache, int stretches) {
    this.cache = cache;
    this.visited = new boolean[stretches];
  }

  /** Notes a scan's visit, and returns whether there was one before. */
  boolean visit(int stretch) {
    boolean before = visited[stretch];
    visited[stretch] = true;
    return before;
  }

  @Nullable Object get(Object name, int stretch) {
    BlockCache.Shelf<Object> shelf = shelves.get(name);
    return shelf == null ? null : shelf.get(stretch);
  }

  void put(Object name, int stretch, Object derived, int bytes) {
    shelves
        .computeIfAbsent(name, unused -> cache.new Shelf<>(visited.length, WORTH))
        .put(stretch, derived, bytes, false);
  }

  void clear() {
    shelves.values().forEach(BlockCache.Shelf::clear);
  }
}
