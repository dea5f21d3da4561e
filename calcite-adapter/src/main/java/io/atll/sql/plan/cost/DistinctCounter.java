package io.atll.sql.plan.cost;

import io.atll.sql.exec.hash.Hashes;
import io.atll.sql.vector.Batch;

/** Counts distinct hashes to within about 2%, in 4 KB: a HyperLogLog. */
final class DistinctCounter {
  private static final int BUCKET_BITS = 12;
  private static final int BUCKETS = 1 << BUCKET_BITS;

  /** For each bucket, the longest run of leading zeros seen, plus one. */
  private final byte[] ranks = new byte[BUCKETS];

  /** Adds the rows that have no NULL. */
  void add(Batch rows) {
    long[] hashes = Hashes.of(rows);
    boolean[] nulls = rows.anyNull();
    for (int i = 0; i < hashes.length; i++) {
      if (nulls == null || !nulls[i]) {
        long hash = Hashes.mix(hashes[i], 1);
        int bucket = (int) (hash >>> (Long.SIZE - BUCKET_BITS));
        int rank = Long.numberOfLeadingZeros(hash << BUCKET_BITS) + 1;
        ranks[bucket] = (byte) Math.max(ranks[bucket], rank);
      }
    }
  }

  long count() {
    double sum = 0;
    int empty = 0;
    for (byte rank : ranks) {
      sum += Math.scalb(1.0, -rank);
      empty += rank == 0 ? 1 : 0;
    }
    double estimate = 0.7213 * BUCKETS * BUCKETS / sum;
    // While many buckets are empty, their number tells more.
    return Math.round(
        estimate < 2.5 * BUCKETS && empty > 0
            ? BUCKETS * Math.log((double) BUCKETS / empty)
            : estimate);
  }
}
