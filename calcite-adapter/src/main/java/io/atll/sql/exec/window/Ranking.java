package io.atll.sql.exec.window;

import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.vector.Vector;
import io.atll.sql.vector.VectorBuilder;

/** The functions that depend only on a row's place. */
final class Ranking implements Evaluator {
  private final WindowCall.Positional call;

  Ranking(WindowCall.Positional call) {
    this.call = call;
  }

  @Override
  public Vector evaluate(Places places) {
    VectorBuilder results = new VectorBuilder(call.type(), places.size());
    for (int i = 0; i < places.size(); i++) {
      int start = places.partitionStart[i];
      int size = places.partitionEnd[i] - start;
      int before = places.firstRow + i - start;
      int rank = places.peersStart[i] - start;
      switch (call.function()) {
        case ROW_NUMBER -> results.appendLong(before + 1L);
        case RANK -> results.appendLong(rank + 1L);
        case DENSE_RANK -> results.appendLong(places.peerGroup[i] + 1L);
        case PERCENT_RANK -> results.appendDouble(rank / Math.max(1, size - 1.0));
        case CUME_DIST -> results.appendDouble((places.peersEnd[i] - start) / (double) size);
        default -> {
          Long buckets = (Long) places.page.column(call.arguments().get(0)).get(i);
          results.append(buckets == null ? null : bucket(before, size, buckets));
        }
      }
    }
    return results.build();
  }

  /** The first buckets take one row more than the others. */
  private static long bucket(long before, long size, long buckets) {
    if (buckets < 1) {
      throw new SqlError(
          SqlState.INVALID_ARGUMENT, "NTILE needs at least 1 bucket, but was given " + buckets);
    }
    long small = size / buckets;
    long largeCount = size % buckets;
    long inLarge = largeCount * (small + 1);
    return 1 + (before < inLarge ? before / (small + 1) : largeCount + (before - inLarge) / small);
  }
}
