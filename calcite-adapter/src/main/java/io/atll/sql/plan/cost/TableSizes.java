package io.atll.sql.plan.cost;

import io.atll.engine.Engine;
import io.atll.engine.api.KeyRange;
import io.atll.sql.catalog.Index;
import io.atll.sql.catalog.Table;
import io.atll.sql.table.IndexLayout;
import java.util.HashMap;
import java.util.Map;

/** The sizes of tables as the engine sees them now. It remembers which were asked for. */
public final class TableSizes {
  /** A table that is empty now is about to be filled. */
  private static final long FEWEST_ROWS = 10;

  private final Engine engine;
  private final Map<Index, Long> seen = new HashMap<>();

  public TableSizes(Engine engine) {
    this.engine = engine;
  }

  public double rows(Table table) {
    long rows = seen.computeIfAbsent(table.primaryIndex(), index -> entries(engine, index));
    return (double) Math.max(FEWEST_ROWS, rows);
  }

  public double entries(KeyRange range) {
    return (double) engine.estimate(range).entries();
  }

  public static long entries(Engine engine, Index index) {
    return engine.estimate(IndexLayout.rangeOf(index)).entries();
  }

  /** The sizes that were given out, by primary index. */
  public Map<Index, Long> seen() {
    return Map.copyOf(seen);
  }
}
