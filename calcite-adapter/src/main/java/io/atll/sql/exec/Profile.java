package io.atll.sql.exec;

import io.atll.engine.api.ReadCounters;
import io.atll.sql.vector.Batch;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What each step did in one execution, for EXPLAIN ANALYZE. A measured operator does not split, so
 * that its slots, runs and blocks are those of one pass.
 */
final class Profile {
  private final Map<Step, Counts> counts = new HashMap<>();

  Counts of(Step step) {
    return counts.computeIfAbsent(step, unused -> new Counts());
  }

  /** The totals of one step over all its runs. Its time includes that of its inputs. */
  static final class Counts {
    final ReadCounters reads = new ReadCounters();
    long runs;
    long rows;
    long sieved;
    long nanos;

    Operator measure(Operator operator) {
      runs++;
      return new Operator() {
        @Override
        public @Nullable Batch next(int wanted) {
          long start = System.nanoTime();
          Batch batch = operator.next(wanted);
          count(start, batch == null ? 0 : batch.size());
          return batch;
        }

        @Override
        public void sieve(Sieve sieve) {
          operator.sieve(sieve);
        }

        @Override
        public void close() {
          operator.close();
        }
      };
    }

    RowSource measure(RowSource source) {
      runs++;
      return new RowSource() {
        @Override
        public @Nullable Object @Nullable [] next() {
          long start = System.nanoTime();
          @Nullable Object[] row = source.next();
          count(start, row == null ? 0 : 1);
          return row;
        }

        @Override
        public void close() {
          source.close();
        }
      };
    }

    private void count(long start, int rowCount) {
      nanos += System.nanoTime() - start;
      rows += rowCount;
    }
  }
}
