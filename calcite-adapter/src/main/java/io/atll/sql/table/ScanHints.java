package io.atll.sql.table;

import io.atll.engine.api.SummaryFilter;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** What the parts of one large scan share. Once it has started, several threads may use it. */
public final class ScanHints {
  private final AtomicLong cacheRoom;
  private @Nullable SummaryFilter filter;

  /**
   * A scan keeps at most half the cache in columns. If it kept more it would, each time, push out
   * those of its first rows just before it came for them again.
   */
  public ScanHints(long cacheBytes) {
    cacheRoom = new AtomicLong(cacheBytes / 2);
  }

  /** Allows leaving out the rows that a filter from {@link ScanPlan#filter} rules out. */
  public void mayLeaveOut(SummaryFilter unwanted) {
    SummaryFilter earlier = filter;
    filter =
        earlier == null
            ? unwanted
            : (summary, offset, length) ->
                earlier.rulesOut(summary, offset, length)
                    || unwanted.rulesOut(summary, offset, length);
  }

  @Nullable SummaryFilter filter() {
    return filter;
  }

  boolean mayCacheMore() {
    return cacheRoom.get() > 0;
  }

  void countCached(long bytes) {
    cacheRoom.addAndGet(-bytes);
  }
}
