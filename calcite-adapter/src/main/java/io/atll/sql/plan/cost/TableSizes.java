package io.atll.sql.plan.cost;

import io.atll.engine.Engine;
import io.atll.engine.api.KeyRange;
import io.atll.engine.option.Option;
import io.atll.sql.catalog.Catalog;
import io.atll.sql.catalog.Index;
import io.atll.sql.catalog.Table;
import io.atll.sql.table.IndexLayout;
import java.util.HashMap;
import java.util.Map;

/** The sizes of tables as the engine sees them now. It remembers which were asked for. */
public final class TableSizes {
  private static final int PACKED_BYTES_PER_ROW = 16;

  /** A table that is nearly empty now is about to be filled, unless it was analysed like that. */
  private static final long FEWEST_ROWS = 10;

  private final Engine engine;
  private final Catalog catalog;
  private final Map<Index, Long> seen = new HashMap<>();

  public TableSizes(Engine engine, Catalog catalog) {
    this.catalog = catalog;
    this.engine = engine;
  }

  public double rows(Table table) {
    long rows = seen.computeIfAbsent(table.primaryIndex(), index -> entries(engine, index));
    return (double)
        (rows > 0 && catalog.statistics(table) != null ? rows : Math.max(FEWEST_ROWS, rows));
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

  /** Whether a scan of so many rows could keep a few columns of them in the cache. */
  public boolean columnsFitCache(double rows) {
    return rows * PACKED_BYTES_PER_ROW <= engine.options().get(Option.CACHE_SIZE) / 2.0;
  }
}
