package io.atll.sql.exec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.atll.sql.error.Cancellation;
import io.atll.sql.type.DataType;
import io.atll.sql.vector.Batch;
import io.atll.sql.vector.Vector;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class ReadAheadTest {
  private static final int PARTS = 40;

  private final AtomicInteger open = new AtomicInteger();

  @Test
  void givesThePartsInOrderAndThenTheRest() {
    List<Long> expected = new ArrayList<>();
    for (long part = 0; part < PARTS; part++) {
      expected.addAll(Collections.nCopies(batchesIn(part), part));
    }
    expected.add(-1L);
    List<Long> seen = new ArrayList<>();

    drain(splittable(PARTS), seen);

    assertThat(seen).isEqualTo(expected);
    assertThat(open).hasValue(0);
  }

  @Test
  void failsWhereOneThreadWouldAndClosesEveryPart() {
    List<Long> seen = new ArrayList<>();

    assertThatThrownBy(() -> drain(splittable(11), seen)).hasMessage("part 11");

    assertThat(seen).last().isEqualTo(11L);
    assertThat(open).hasValue(0);
  }

  @Test
  void slicesOfAnInputThatFailsComeBeforeItsFailure() {
    Execution execution = Plans.execution(Plans.AMPLE, new Cancellation());
    Operator failing = part(1, 1);
    Operator dealt =
        new Operator() {
          @Override
          public Parts split() {
            return new Slices(failing, 1, execution);
          }

          @Override
          public Batch next(int wanted) {
            return failing.next(wanted);
          }

          @Override
          public void close() {
            failing.close();
          }
        };
    List<Long> seen = new ArrayList<>();
    assertThatThrownBy(() -> drain(dealt, seen)).hasMessage("part 1");
    assertThat(seen).hasSize(batchesIn(1));
  }

  private static void drain(Operator input, List<Long> seen) {
    try (Operator ahead = new ReadAhead(input, List.of(0))) {
      for (Batch batch; (batch = ahead.next()) != null; ) {
        seen.add((Long) batch.column(0).get(0));
      }
    }
  }

  /** Some parts are empty, and some longer than a helper reads ahead. */
  private static int batchesIn(long part) {
    return (int) (part * 37 % 10 * 8);
  }

  /** If it is never split, as on one core, it runs its parts itself. */
  private Operator splittable(int firstFailing) {
    return new Operator() {
      private int opened;
      private Operator own;

      @Override
      public Parts split() {
        return () -> opened == PARTS ? null : part(opened++, firstFailing);
      }

      @Override
      public Batch next(int wanted) {
        while (opened < PARTS || own != null) {
          own = own == null ? split().next() : own;
          Batch batch = own.next();
          if (batch != null) {
            return batch;
          }
          close();
        }
        return opened++ == PARTS ? one(-1) : null;
      }

      @Override
      public void close() {
        if (own != null) {
          own.close();
          own = null;
        }
      }
    };
  }

  private Operator part(int number, int firstFailing) {
    open.incrementAndGet();
    return new Operator() {
      private int given;

      @Override
      public Batch next(int wanted) {
        if (given++ < batchesIn(number)) {
          return one(number);
        } else if (number >= firstFailing) {
          throw new IllegalStateException("part " + number);
        }
        return null;
      }

      @Override
      public void close() {
        open.decrementAndGet();
      }
    };
  }

  private static Batch one(long value) {
    return new Batch(1, 1, 100_000) {
      @Override
      protected Vector load(int column, int[] positions, int count) {
        return Vector.constant(DataType.BIGINT, value, count);
      }
    };
  }
}
