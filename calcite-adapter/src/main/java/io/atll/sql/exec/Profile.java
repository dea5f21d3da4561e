package io.atll.sql.exec;

import io.atll.engine.api.ReadCounters;
import io.atll.sql.vector.Batch;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/** What each step did in one execution, for EXPLAIN ANALYZE. Several threads may count in it. */
final class Profile {
  private final Map<Step, Counts> counts = new ConcurrentHashMap<>();

  Counts of(Step step) {
    return counts.computeIfAbsent(step, unused -> new Counts());
  }

  /** The totals of one step over all its runs. Its time includes that of its inputs. */
  record Counts(LongAdder runs, LongAdder rows, LongAdder nanos, ReadCounters reads) {
    Counts() {
      this(new LongAdder(), new LongAdder(), new LongAdder(), new ReadCounters());
    }

    Operator measure(Operator operator) {
      runs.increment();
      return new Operator() {
        @Override
        public @Nullable Batch next(int wanted) {
          long start = System.nanoTime();
          Batch batch = operator.next(wanted);
          count(start, batch == null ? 0 : batch.size());
          return batch;
        }

        @Override
        public void close() {
          operator.close();
        }
      };
    }

    RowSource measure(RowSource source) {
      runs.increment();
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
      nanos.add(System.nanoTime() - start);
      rows.add(rowCount);
    }
  }
}
