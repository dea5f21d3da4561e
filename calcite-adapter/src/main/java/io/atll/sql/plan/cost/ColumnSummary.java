package io.atll.sql.plan.cost;

import static java.util.Objects.requireNonNull;

import io.atll.sql.catalog.ColumnStatistics;
import io.atll.sql.type.Texts;
import io.atll.sql.type.Values;
import io.atll.sql.vector.Batch;
import io.atll.sql.vector.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** Gathers the statistics of one column in bounded memory. */
final class ColumnSummary {
  private static final int QUANTILES = 101;

  /** The start of a text or a binary is enough to place it. */
  private static final int LONGEST_VALUE = 64;

  private final DistinctCounter distinct = new DistinctCounter();
  private final List<Object> sample = new ArrayList<>();
  private final SplittableRandom random = new SplittableRandom(1);
  private final int sampleSize;
  private long nulls;
  private long present;

  ColumnSummary(int sampleSize) {
    this.sampleSize = sampleSize;
  }

  void add(Vector values) {
    distinct.add(Batch.of(values.size(), values));
    for (int i = 0; i < values.size(); i++) {
      if (values.isNull(i)) {
        nulls++;
      } else if (present++ < sampleSize) {
        sample.add(shorten(requireNonNull(values.get(i))));
      } else {
        long place = random.nextLong(present);
        if (place < sampleSize) {
          sample.set((int) place, shorten(requireNonNull(values.get(i))));
        }
      }
    }
  }

  ColumnStatistics statistics() {
    sample.sort(Values::compare);
    int count = Math.min(QUANTILES, sample.size());
    List<Object> quantiles = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      quantiles.add(sample.get(i * (sample.size() - 1) / Math.max(1, count - 1)));
    }
    return new ColumnStatistics(Math.min(present, distinct.count()), nulls, quantiles);
  }

  private static Object shorten(Object value) {
    if (value instanceof String text) {
      return Texts.prefix(text, LONGEST_VALUE);
    }
    return value instanceof byte[] bytes && bytes.length > LONGEST_VALUE
        ? Arrays.copyOf(bytes, LONGEST_VALUE)
        : value;
  }
}
