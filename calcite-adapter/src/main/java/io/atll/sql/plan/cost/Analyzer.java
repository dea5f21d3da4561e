package io.atll.sql.plan.cost;

import static java.util.Objects.requireNonNull;

import io.atll.engine.Engine;
import io.atll.engine.api.ReadView;
import io.atll.sql.catalog.Column;
import io.atll.sql.catalog.ColumnStatistics;
import io.atll.sql.catalog.Index;
import io.atll.sql.catalog.Table;
import io.atll.sql.catalog.TableStatistics;
import io.atll.sql.error.Cancellation;
import io.atll.sql.exec.Columns;
import io.atll.sql.plan.logical.Lists;
import io.atll.sql.table.IndexLayout;
import io.atll.sql.table.ScanPlan;
import io.atll.sql.table.TableReader;
import io.atll.sql.vector.Batch;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** ANALYZE: reads a table once, counting distinct values and sampling each column. */
public final class Analyzer {
  private static final int MOST_SAMPLED_ROWS = 5_000;

  /** Bounds the memory that a wide table takes. */
  private static final int MOST_SAMPLED_VALUES = 100_000;

  private Analyzer() {}

  public static TableStatistics analyze(
      Table table, ReadView view, Engine engine, Cancellation cancellation) {
    List<Column> columns = table.columns();
    int sampleSize = Math.min(MOST_SAMPLED_ROWS, MOST_SAMPLED_VALUES / table.width());
    List<ColumnSummary> summaries = Lists.map(columns, column -> new ColumnSummary(sampleSize));
    Map<List<Integer>, DistinctCounter> prefixes = new HashMap<>();
    for (Index index : table.indexes()) {
      prefixesOf(index).forEach(prefix -> prefixes.put(prefix, new DistinctCounter()));
    }
    long rows = 0;
    try (TableReader reader = ScanPlan.ofWholeRows(table).openAll(view)) {
      while (reader.read(Batch.MAX_ROWS) > 0) {
        cancellation.check();
        Batch batch = reader.take();
        rows += batch.size();
        for (int position = 0; position < columns.size(); position++) {
          summaries.get(position).add(batch.column(position));
        }
        prefixes.forEach((prefix, counter) -> counter.add(batch.project(Columns.toArray(prefix))));
      }
    }
    Map<Integer, ColumnStatistics> spreads = new HashMap<>();
    for (int position = 0; position < columns.size(); position++) {
      spreads.put(columns.get(position).id(), summaries.get(position).statistics());
    }
    Map<Long, List<Long>> distinctPrefixes = new HashMap<>();
    long most = rows;
    for (Index index : table.indexes()) {
      distinctPrefixes.put(
          index.id(),
          Lists.map(
              prefixesOf(index), p -> Math.min(most, requireNonNull(prefixes.get(p)).count())));
    }
    long bytes = engine.estimate(IndexLayout.rangeOf(table.primaryIndex())).bytes();
    return new TableStatistics(rows, bytes, spreads, distinctPrefixes);
  }

  private static List<List<Integer>> prefixesOf(Index index) {
    List<Integer> key = index.columns();
    return IntStream.rangeClosed(1, key.size()).mapToObj(size -> key.subList(0, size)).toList();
  }
}
