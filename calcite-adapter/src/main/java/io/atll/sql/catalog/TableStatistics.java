package io.atll.sql.catalog;

import java.util.List;
import java.util.Map;

/**
 * What ANALYZE found in a table. Columns and indexes added since then are absent.
 *
 * @param bytes the engine's size estimate at the time, against which later growth is judged
 * @param columns by {@link Column#id}
 * @param distinctPrefixes by {@link Index#id}: the number of distinct values of the first part, of
 *     the first two parts, and so on
 */
public record TableStatistics(
    long rows,
    long bytes,
    Map<Integer, ColumnStatistics> columns,
    Map<Long, List<Long>> distinctPrefixes) {

  /** Nothing is known: what a table has once its rows have been replaced. */
  public static final TableStatistics NONE = new TableStatistics(0, 0, Map.of(), Map.of());

  public TableStatistics {
    columns = Map.copyOf(columns);
    distinctPrefixes = Map.copyOf(distinctPrefixes);
  }
}
