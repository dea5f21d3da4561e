package io.atll.sql.exec.scan;

import io.atll.engine.api.KeyRange;
import io.atll.engine.api.SummaryFilter;
import io.atll.sql.error.SqlError;
import io.atll.sql.exec.Execution;
import io.atll.sql.exec.KeyBitmap;
import io.atll.sql.exec.Sieve;
import io.atll.sql.expression.Expression;
import io.atll.sql.table.Bound;
import io.atll.sql.table.ScanPlan;
import io.atll.sql.vector.Batch;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Puts the sieves that reach a scan to use. Bounds on the first column of the key narrow its
 * ranges, those on a field rule out stretches of files, and sets of keys thin out its batches.
 */
final class ScanSieves {
  private final ScanNode node;
  private final Execution execution;
  private final List<Sieve> sieves = new ArrayList<>();
  private final List<SummaryFilter> filters = new ArrayList<>();

  ScanSieves(ScanNode node, Execution execution) {
    this.node = node;
    this.execution = execution;
  }

  void add(Sieve sieve) {
    sieves.add(sieve);
  }

  /** Computes the bounds, and returns what is left of the ranges. */
  List<KeyRange> start(List<KeyRange> matched) {
    ScanPlan plan = node.access.plan();
    KeyRange within = KeyRange.ALL;
    for (Sieve sieve : sieves) {
      Object least = valueOf(sieve.bounds().least());
      Object greatest = valueOf(sieve.bounds().greatest());
      if (plan.leadsKey(sieve.column())) {
        within =
            within.intersect(
                plan.index().range(new Object[0], bound(least), bound(greatest), execution.zone()));
      }
      SummaryFilter filter = plan.filter(sieve.column(), least, greatest);
      if (filter != null) {
        filters.add(filter);
      }
    }

    List<KeyRange> narrowed = new ArrayList<>(matched.size());
    for (KeyRange range : matched) {
      narrowed.add(range.intersect(within));
    }
    return narrowed;
  }

  /** Once it has started, what rules stretches out. */
  List<SummaryFilter> filters() {
    return filters;
  }

  /** The same sieves, already started, for a part of the scan. */
  ScanSieves forPart() {
    ScanSieves part = new ScanSieves(node, execution);
    part.sieves.addAll(sieves);

    return part;
  }

  Batch admitted(Batch scanned) {
    Batch rows = scanned;
    for (Iterator<Sieve> rest = sieves.iterator(); rest.hasNext() && rows.size() > 0; ) {
      Sieve sieve = rest.next();
      KeyBitmap keys = sieve.keys();
      int before = rows.size();
      rows = keys == null ? rows : keys.admitted(rows, sieve.column());
      // One that lets nearly all of a large batch through costs more than it saves.
      if (before >= Batch.MAX_ROWS / 2 && rows.size() > before * 0.9) {
        rest.remove();
      }
    }
    execution.countSieved(node, scanned.size() - rows.size());
    return rows;
  }

  /** A bound that is NULL or fails is no bound: its own condition will deal with each row. */
  private @Nullable Object valueOf(@Nullable Expression bound) {
    try {
      return bound == null ? null : bound.evaluate(execution);
    } catch (SqlError e) {
      if (!e.state().isBadData()) {
        throw e;
      }
      return null;
    }
  }

  private static @Nullable Bound bound(@Nullable Object value) {
    return value == null ? null : new Bound(value, true);
  }
}
