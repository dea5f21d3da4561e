package io.atll.sql.plan.access;

import io.atll.engine.api.KeyRange;
import io.atll.sql.catalog.Index;
import io.atll.sql.catalog.Table;
import io.atll.sql.dialect.RexFacts;
import io.atll.sql.function.LikePattern;
import io.atll.sql.plan.cost.Costs;
import io.atll.sql.plan.cost.Domain;
import io.atll.sql.plan.cost.Estimates;
import io.atll.sql.plan.logical.Compare;
import io.atll.sql.plan.logical.Lists;
import io.atll.sql.plan.logical.Logical;
import io.atll.sql.plan.logical.Scalars;
import io.atll.sql.table.Bound;
import io.atll.sql.table.IndexLayout;
import io.atll.sql.table.ScanPlan;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/** Prices each index for a scan, and picks the cheapest. */
public final class AccessPaths {
  /** The engine counts in blocks, so its figure for fewer entries is only a bound. */
  private static final double MEASURABLE_ENTRIES = 500;

  private static final int MOST_MEASURED_RANGES = 8;

  private final Estimates estimates;
  private final boolean ranges;
  private final boolean secondaryIndexes;

  /**
   * Chooses what to consider.
   *
   * @param ranges whether to read less than a whole index
   */
  public AccessPaths(Estimates estimates, boolean ranges, boolean secondaryIndexes) {
    this.estimates = estimates;
    this.ranges = ranges;
    this.secondaryIndexes = secondaryIndexes;
  }

  /**
   * Null if no index gives the goal's order.
   *
   * @param needed the columns to yield
   */
  public @Nullable AccessPath best(
      Logical.Scan scan, List<RexNode> conditions, ImmutableBitSet needed, Goal goal) {
    Table table = scan.table();
    List<Index> indexes = secondaryIndexes ? table.indexes() : List.of(table.primaryIndex());
    List<Spans.Cover> covers = new ArrayList<>();
    for (Index index : indexes) {
      Spans.Cover cover = new Spans(scan, index).cover(ranges ? conditions : List.of());
      Span first = cover.spans().get(0);
      // One row is in any order, and no size can make another way better.
      if (cover.spans().size() == 1 && first.isPoint(index) && first.seeks() == 1) {
        List<RexNode> residual = residual(conditions, cover);
        double cost = Costs.POINT_READ * (covers(scan, index, needed, residual) ? 1 : 2);
        double rows = estimates.selectivity(scan, residual);
        return new AccessPath(index, cover.spans(), false, residual, 1, rows, cost);
      }
      covers.add(cover);
    }
    double[] entries = new double[indexes.size()];
    double rows = Double.POSITIVE_INFINITY;
    double fewest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < entries.length; i++) {
      entries[i] = entries(scan, indexes.get(i), covers.get(i).spans());
      if (entries[i] < fewest) {
        fewest = entries[i];
        rows = fewest * estimates.selectivity(scan, unused(conditions, covers.get(i)));
      }
    }
    AccessPath best = null;
    for (int i = 0; i < entries.length; i++) {
      Index index = indexes.get(i);
      IndexOrder.Direction direction = IndexOrder.find(scan, index, conditions, goal);
      if (direction == null) {
        continue;
      }
      List<Span> spans = covers.get(i).spans();
      List<RexNode> residual = residual(conditions, covers.get(i));
      double read = entries[i] * goal.share(rows);
      double perEntry =
          (index.isPrimary() ? 1 : Costs.INDEX_ENTRY)
              + Costs.CONDITION * Math.min(residual.size(), 3);
      double cost =
          seekCost(index, spans)
              + (covers(scan, index, needed, residual)
                  ? perEntry * Costs.scan(read, estimates.sizes().columnsFitCache(read))
                  : (perEntry + Costs.POINT_READ) * read);

      if (best == null || cost < best.cost()) {
        boolean reverse = direction == IndexOrder.Direction.REVERSE;
        best = new AccessPath(index, spans, reverse, residual, entries[i], rows, cost);
      }
    }
    return best;
  }

  private static List<RexNode> residual(List<RexNode> conditions, Spans.Cover cover) {
    return Lists.filter(conditions, condition -> !cover.settled().contains(condition));
  }

  /** The conditions whose effect is not yet in the number of entries. */
  private static List<RexNode> unused(List<RexNode> conditions, Spans.Cover cover) {
    return Lists.filter(
        residual(conditions, cover), condition -> !cover.spans().get(0).used().contains(condition));
  }

  private static double seekCost(Index index, List<Span> spans) {
    double cost = 0;
    for (Span span : spans) {
      cost += span.seeks() * (span.isPoint(index) ? Costs.POINT_READ : Costs.SEEK);
      cost += span.isEverything() ? Costs.WHOLE_SCAN : 0;
    }
    return cost;
  }

  /** Whether the index's entries hold all that is read, so that the table is not touched. */
  private static boolean covers(
      Logical.Scan scan, Index index, ImmutableBitSet needed, List<RexNode> residual) {
    if (index.isPrimary()) {
      return true;
    }
    ImmutableBitSet read = needed.union(Scalars.columns(residual)).intersect(scan.columns());
    return ImmutableBitSet.of(Lists.map(Spans.key(scan.table(), index), Index.Part::column))
        .shift(scan.first())
        .contains(read);
  }

  private double entries(Logical.Scan scan, Index index, List<Span> spans) {
    double rows = estimates.sizes().rows(scan.table());
    int sampled = Math.min(spans.size(), MOST_MEASURED_RANGES);
    double total = 0;
    for (Span span : spans.subList(0, sampled)) {
      if (span.isEverything()) {
        return rows;
      } else if (span.isPoint(index)) {
        total += span.seeks();
        continue;
      }
      double guess = rows * selectivity(scan, span);
      KeyRange range = firstRange(scan.table(), index, span);
      double measured = range == null ? Double.NaN : estimates.sizes().entries(range);
      if (Double.isNaN(measured)) {
        total += guess;
      } else {
        total +=
            measured >= MEASURABLE_ENTRIES
                ? measured * span.seeks()
                : Math.min(guess, Math.max(1, measured) * span.seeks());
      }
    }
    return Math.min(rows, total * spans.size() / sampled);
  }

  /** Columns of one index tend to go together, so together they are counted as one. */
  private double selectivity(Logical.Scan scan, Span span) {
    double apart = estimates.selectivity(scan, span.used());
    if (span.prefix().size() < 2 || span.hasRange()) {
      return apart;
    }
    Domain together = estimates.domains().of(scan, Scalars.columns(span.used()));
    return Math.max(apart, span.seeks() / together.size());
  }

  /** The first key range of the first execution, or null if that cannot be told now. */
  private @Nullable KeyRange firstRange(Table table, Index index, Span span) {
    Object[] equal = new Object[span.prefix().size()];
    for (int i = 0; i < equal.length; i++) {
      RexNode first = span.prefix().get(i).values().get(0);
      Object value = estimates.value(first);
      if (value != null) {
        equal[i] = value;
      } else if (!RexFacts.isFixed(first)) {
        return null;
      }
    }
    IndexLayout layout = new ScanPlan(table, index, new int[0]).index();
    if (span.like() != null) {
      Object pattern = estimates.value(Scalars.operands(span.like()).get(1));
      return pattern instanceof String text && !text.contains(LikePattern.DEFAULT_ESCAPE)
          ? layout.startingWith(
              equal, LikePattern.prefix(text, LikePattern.DEFAULT_ESCAPE), estimates.zone())
          : null;
    }
    Bound low = bound(span.low());
    Bound high = bound(span.high());
    return (low != null && low.value() == null) || (high != null && high.value() == null)
        ? null
        : layout.range(equal, low, high, estimates.zone());
  }

  private @Nullable Bound bound(@Nullable Compare compare) {
    return compare == null
        ? null
        : new Bound(estimates.value(compare.right()), compare.isInclusive());
  }
}
