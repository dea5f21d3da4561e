package io.atll.engine.api;

import org.jspecify.annotations.Nullable;

/**
 * Walks a range forward, about a thousand entries at a time. It stays usable after its view is
 * closed, is for one thread at a time, and keeps files alive until it is closed itself.
 */
public interface ChunkCursor extends AutoCloseable {
  /**
   * The next entries, which may be none, or null at the end of the range.
   *
   * @param filter allows it to leave out entries whose values are not wanted
   */
  @Nullable Chunk next(@Nullable SummaryFilter filter);

  @Override
  void close();
}
