package io.atll.sql.plan.cost;

import io.atll.sql.catalog.Catalog;
import io.atll.sql.catalog.Column;
import io.atll.sql.catalog.ColumnStatistics;
import io.atll.sql.catalog.ForeignKey;
import io.atll.sql.catalog.Index;
import io.atll.sql.catalog.Table;
import io.atll.sql.catalog.TableStatistics;
import io.atll.sql.plan.logical.Lists;
import io.atll.sql.plan.logical.Logical;
import io.atll.sql.plan.logical.Scalars;
import io.atll.sql.type.TypeKind;
import java.util.List;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.util.ImmutableBitSet;

/** Works out {@link Domain}s from keys, foreign keys and statistics. */
public final class Domains {
  private static final Domain UNKNOWN = new Domain(100, false);

  private final Estimates estimates;
  private final Catalog catalog;
  private final TableSizes sizes;

  Domains(Estimates estimates, Catalog catalog, TableSizes sizes) {
    this.estimates = estimates;
    this.catalog = catalog;
    this.sizes = sizes;
  }

  /** Columns that the relation does not yield count as constants. */
  public Domain of(Logical relation, ImmutableBitSet columns) {
    ImmutableBitSet own = columns.intersect(relation.columns());
    if (own.isEmpty()) {
      return Domain.ONE;
    } else if (relation instanceof Logical.Scan scan) {
      return of(scan.table(), own.shift(-scan.first()).asList());
    } else if (relation instanceof Logical.Filter filter) {
      ImmutableBitSet others = filter.columns().except(own);
      List<RexNode> narrowing = Lists.filter(filter.conditions(), c -> !Scalars.reads(c, others));
      Domain whole = of(filter.input(), own);
      return new Domain(
          whole.size() * estimates.selectivity(filter.input(), narrowing), whole.known());
    } else if (relation instanceof Logical.Rows rows) {
      return new Domain(rows.rows().size(), false);
    }
    Domain product = Domain.ONE;
    ImmutableBitSet rest = own;
    for (Logical input : relation.inputs()) {
      product = product.times(of(input, own));
      rest = rest.except(input.columns());
    }
    for (int i = 0; i < rest.cardinality(); i++) {
      product = product.times(UNKNOWN);
    }
    return product;
  }

  /** Of a table's columns, by position. */
  private Domain of(Table table, List<Integer> positions) {
    double rows = sizes.rows(table);
    TableStatistics statistics = catalog.statistics(table);
    boolean indexed = false;
    for (Index index : table.indexes()) {
      List<Integer> key = index.columns();
      if (index.isUnique() && positions.containsAll(key)) {
        return new Domain(rows, true);
      } else if (key.size() >= positions.size()
          && positions.containsAll(key.subList(0, positions.size()))) {
        indexed = true;
        List<Long> counts =
            statistics == null ? null : statistics.distinctPrefixes().get(index.id());
        if (statistics != null && counts != null && statistics.rows() > 0) {
          return grown(counts.get(positions.size() - 1), statistics, rows);
        }
      }
    }
    if (positions.size() > 1) {
      Domain product = Domain.ONE;
      for (int position : positions) {
        product = product.times(of(table, List.of(position)));
      }
      return new Domain(Math.min(rows, product.size()), product.known());
    }
    Column column = table.column(positions.get(0));
    ColumnStatistics spread = statistics == null ? null : statistics.columns().get(column.id());
    if (statistics != null && spread != null && statistics.rows() > 0) {
      return grown(spread.distinct(), statistics, rows);
    } else if (column.type().kind() == TypeKind.BOOLEAN) {
      return new Domain(2, true);
    }
    for (ForeignKey key : table.foreignKeys()) {
      if (key.columns().equals(positions)) {
        return new Domain(sizes.rows(catalog.table(key.parentId())), true);
      }
    }
    // People index the columns that tell rows apart.
    return new Domain(indexed ? Math.pow(rows, 0.75) : Math.min(Math.sqrt(rows), 50), false);
  }

  /** A column with many values is taken to gain more as the table grows; one with few, none. */
  private static Domain grown(long distinct, TableStatistics statistics, double rows) {
    boolean many = distinct * 10 > statistics.rows();
    return new Domain(
        many ? rows * (double) distinct / (double) statistics.rows() : (double) distinct, true);
  }
}
