package io.atll.engine.compaction;

import io.atll.engine.policy.Budget;
import io.atll.engine.telemetry.Clock;
import java.util.function.LongConsumer;
import java.util.function.Supplier;

/**
 * Holds background tasks to their shared budget. Each piece of work books the time that it is worth
 * on one timeline, and its task sleeps until that time has passed.
 */
final class Pacer {
  private static final long LONGEST_SLEEP_NANOS = 10_000_000;
  private static final int CORES = Runtime.getRuntime().availableProcessors();

  private final Clock clock;
  private final Supplier<Budget> budget;
  private Budget bookedUnder = Budget.UNLIMITED;
  private long bookedUntil;

  Pacer(Clock clock, Supplier<Budget> budget) {
    this.clock = clock;
    this.budget = budget;
  }

  /**
   * Starts pacing a task on the calling thread.
   *
   * @param checkStopped run often; whatever it throws ends the task
   * @return to be told of each further amount of bytes that the task reads and writes
   */
  LongConsumer pace(Runnable checkStopped) {
    return new LongConsumer() {
      private long since = clock.nanos();
      private long cpuSince = clock.cpuNanos();

      @Override
      public void accept(long bytes) {
        checkStopped.run();
        Budget now = budget.get();
        long until = book(now, since, now.nanosFor(bytes, clock.cpuNanos() - cpuSince, CORES));
        while (until - clock.nanos() > 0 && budget.get().equals(now)) {
          clock.pause(Math.min(LONGEST_SLEEP_NANOS, until - clock.nanos()));
          checkStopped.run();
        }
        since = clock.nanos();
        cpuSince = clock.cpuNanos();
      }
    };
  }

  /** A new budget starts a new timeline, so that lifting one frees its tasks at once. */
  private synchronized long book(Budget now, long start, long nanos) {
    if (!now.equals(bookedUnder) || bookedUntil - start < 0 || nanos == 0) {
      bookedUntil = start;
    }
    bookedUnder = now;
    bookedUntil += nanos;
    return bookedUntil;
  }
}
