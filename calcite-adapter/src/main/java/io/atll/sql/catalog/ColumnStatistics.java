package io.atll.sql.catalog;

import java.util.List;

/**
 * The spread of a column's values.
 *
 * @param distinct the number of distinct values other than null
 * @param quantiles ascending values of the column's type, from the least to the greatest, with
 *     equally many rows between neighbours; a frequent value repeats
 */
public record ColumnStatistics(long distinct, long nulls, List<Object> quantiles) {
  public ColumnStatistics {
    quantiles = List.copyOf(quantiles);
  }
}
