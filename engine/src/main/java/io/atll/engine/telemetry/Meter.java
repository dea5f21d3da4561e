package io.atll.engine.telemetry;

import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.Recorder;

/**
 * Counts and times one kind of foreground operation, with no lock.
 *
 * <p>Reading the clock twice would cost a cached read a tenth of its time. So only the first
 * operations of each interval are all timed; after them one in {@value #STRIDE} is, and stands for
 * that many.
 */
public final class Meter {
  private static final long UNTIMED = Long.MIN_VALUE;
  private static final int ALWAYS_TIMED = 256;
  private static final int STRIDE = 32;
  private static final long LONGEST_NANOS = 3_600_000_000_000L;

  private final Clock clock;
  private final LongAdder operations = new LongAdder();
  private final LongAdder amount = new LongAdder();
  private final AtomicInteger timed = new AtomicInteger();
  private final Recorder recorder = new Recorder(16, LONGEST_NANOS, 2);
  private long operationsBefore;

  /** The rate and the latencies, in nanoseconds, over one interval. */
  public record Reading(double perSecond, long p50, long p95, long p99) {
    public static final Reading IDLE = new Reading(0, 0, 0, 0);
  }

  Meter(Clock clock) {
    this.clock = clock;
  }

  /** Begins an operation, and gives the token to pass to {@link #finish}. */
  public long start() {
    return timed.get() < ALWAYS_TIMED || ThreadLocalRandom.current().nextInt(STRIDE) == 0
        ? clock.nanos()
        : UNTIMED;
  }

  /**
   * Ends an operation.
   *
   * @param size for a write, its bytes of keys and values; for a read, the L0 files and runs it
   *     consulted
   */
  public void finish(long token, long size) {
    operations.increment();
    amount.add(size);
    if (token != UNTIMED) {
      long nanos = Math.max(0, Math.min(LONGEST_NANOS, clock.nanos() - token));
      recorder.recordValueWithCount(nanos, timed.incrementAndGet() <= ALWAYS_TIMED ? 1 : STRIDE);
    }
  }

  public long operations() {
    return operations.sum();
  }

  /** The sum of the sizes passed to {@link #finish}. */
  public long amount() {
    return amount.sum();
  }

  /** Closes the interval that began at the last call, so many nanoseconds ago. */
  public synchronized Reading endInterval(long nanos) {
    long total = operations.sum();
    long count = total - operationsBefore;
    if (count == 0) {
      return Reading.IDLE;
    }
    operationsBefore = total;
    timed.set(0);
    Histogram latencies = recorder.getIntervalHistogram();
    return new Reading(
        count * 1e9 / Math.max(1, nanos),
        latencies.getValueAtPercentile(50),
        latencies.getValueAtPercentile(95),
        latencies.getValueAtPercentile(99));
  }
}
