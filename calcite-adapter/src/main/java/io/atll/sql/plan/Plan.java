package io.atll.sql.plan;

import io.atll.engine.Engine;
import io.atll.engine.api.Snapshot;
import io.atll.sql.catalog.Index;
import io.atll.sql.exec.Executable;
import io.atll.sql.plan.cost.TableSizes;
import java.util.Map;

/** A statement that is ready to run, and the table sizes that its plan was chosen for. */
public final class Plan {
  private static final int STALE_FACTOR = 3;
  private static final int STALE_MARGIN_ROWS = 100;

  /** Looking at the sizes takes at most about this share of the time. */
  private static final int PAUSE_PER_CHECK = 200;

  private static final long LONGEST_PAUSE_NANOS = 20_000_000;

  private final Executable executable;
  private final Map<Index, Long> sizes;
  private volatile long nextCheck = System.nanoTime();

  /** The last commit at the last look that found the plan fresh. */
  private volatile long checkedThrough = -1;

  Plan(Executable executable, Map<Index, Long> sizes) {
    this.executable = executable;
    this.sizes = sizes;
  }

  public Executable executable() {
    return executable;
  }

  /**
   * Whether a table has grown or shrunk so much that another plan may be better. Cheap enough to
   * ask before every execution, and free for a plan that no size had a part in.
   */
  public boolean isStale(Engine engine) {
    if (sizes.isEmpty()) {
      return false;
    }
    long start = System.nanoTime();
    if (start - nextCheck < 0) {
      return false;
    }
    try (Snapshot now = engine.snapshot()) {
      if (now.sequence() != checkedThrough && hasResizedTable(engine)) {
        return true;
      }
      checkedThrough = now.sequence();
    }
    long end = System.nanoTime();
    nextCheck = end + Math.min((end - start) * PAUSE_PER_CHECK, LONGEST_PAUSE_NANOS);
    return false;
  }

  private boolean hasResizedTable(Engine engine) {
    for (Map.Entry<Index, Long> planned : sizes.entrySet()) {
      long then = planned.getValue();
      long now = TableSizes.entries(engine, planned.getKey());
      if (Math.max(then, now) > Math.min(then, now) * STALE_FACTOR + STALE_MARGIN_ROWS) {
        return true;
      }
    }
    return false;
  }
}
