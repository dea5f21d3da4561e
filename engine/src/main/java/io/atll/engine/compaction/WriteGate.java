package io.atll.engine.compaction;

import io.atll.engine.api.StorageException;
import io.atll.engine.api.StorageException.Reason;
import io.atll.engine.event.Event;
import io.atll.engine.option.Option;
import io.atll.engine.policy.Admission;
import io.atll.engine.slot.Version;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;

/**
 * Back-pressure: delays writers as L0 fills, and stops them when it is full. Never touches reads.
 */
final class WriteGate {
  /** The shortest sleep worth taking. Smaller delays add up until they reach it. */
  private static final long STEP_NANOS = 1_000_000;

  private final Surroundings engine;
  private final Failures failures;
  private final AtomicLong owedNanos = new AtomicLong();
  private final AtomicLong stalledNanos = new AtomicLong();
  private final AtomicReference<Delay> unreported = new AtomicReference<>(Delay.NONE);
  private volatile Admission admission;
  private volatile boolean closed;

  private record Delay(long nanos, int level0Files) {
    static final Delay NONE = new Delay(0, 0);

    Delay plus(Delay other) {
      return new Delay(nanos + other.nanos, Math.max(level0Files, other.level0Files));
    }
  }

  WriteGate(Surroundings engine, Failures failures) {
    this.engine = engine;
    this.failures = failures;
    admission = assess(engine);
  }

  /** Looks at L0 and the limits again, after a change to either. */
  synchronized void refresh() {
    admission = assess(engine);
  }

  Admission admission() {
    return admission;
  }

  /** How long writers have waited since the database opened, in all. */
  long stalledNanos() {
    return stalledNanos.get();
  }

  void admit(long bytes) {
    Admission now = admission;
    if (now.mode() == Admission.Mode.NORMAL) {
      return;
    }
    if (now.isSafeMode()) {
      awaitRoom(() -> {});
    } else if (owedNanos.addAndGet(now.delayNanos(bytes, engine.options())) >= STEP_NANOS) {
      delay(owedNanos.getAndSet(0));
    }
  }

  void awaitRoom(Runnable checkCancelled) {
    Admission found = admission;
    if (!found.isSafeMode()) {
      return;
    }
    Admission.Limit limit = found.limit();
    int files = level0Files();
    long start = engine.clock().nanos();
    boolean timedOut = false;
    try {
      while (admission.isSafeMode()) {
        if (engine.clock().nanos() - start
            >= engine.options().get(Option.STALL_TIMEOUT).toNanos()) {
          timedOut = true;
          throw refusal(limit);
        }
        checkCancelled.run();
        sleep(STEP_NANOS);
      }
    } finally {
      long waited = engine.clock().nanos() - start;
      stalledNanos.addAndGet(waited);
      publish(Admission.Mode.SAFE_MODE, limit, new Delay(waited, files), timedOut);
    }
  }

  /** Publishes the delays since the last call as one event. */
  void reportDelays() {
    Delay delay = unreported.getAndSet(Delay.NONE);
    if (delay.nanos > 0) {
      publish(Admission.Mode.THROTTLED, Admission.Limit.L0_THROTTLE_FILES, delay, false);
    }
  }

  void recordFlushStall(long nanos) {
    stalledNanos.addAndGet(nanos);
    publish(
        Admission.Mode.THROTTLED,
        Admission.Limit.MEMTABLE_SIZE,
        new Delay(nanos, level0Files()),
        false);
  }

  void close() {
    closed = true;
  }

  private void delay(long nanos) {
    int files = level0Files();
    long start = engine.clock().nanos();
    long waited = 0;
    while (waited < nanos && admission.mode() != Admission.Mode.NORMAL) {
      sleep(Math.min(STEP_NANOS, nanos - waited));
      waited = engine.clock().nanos() - start;
    }
    stalledNanos.addAndGet(waited);
    unreported.accumulateAndGet(new Delay(waited, files), Delay::plus);
  }

  private void sleep(long nanos) {
    if (closed) {
      throw StorageException.closed();
    }
    if (Thread.currentThread().isInterrupted()) {
      throw new StorageException(Reason.INTERRUPTED, "Interrupted while waiting for compaction");
    }
    engine.clock().pause(nanos);
  }

  private StorageException refusal(Admission.Limit limit) {
    Option<?> reached =
        limit == Admission.Limit.MAX_L0_BYTES ? Option.MAX_L0_BYTES : Option.MAX_L0_FILES;
    String problem =
        "Safe mode: L0 has reached "
            + reached
            + " with "
            + level0Files()
            + " files, and the write waited past stall_timeout. ";
    if (!engine.options().get(Option.COMPACTION_ENABLED)) {
      return new StorageException(
          Reason.STALLED, problem + "Compaction is paused: CALL sys.compaction_resume() to go on");
    }
    StorageException cause = failures.standing();
    return cause == null
        ? new StorageException(Reason.STALLED, problem + "Compaction is catching up: try again")
        : new StorageException(
            cause.reason(), problem + "Compaction fails: " + cause.getMessage(), cause);
  }

  private void publish(Admission.Mode mode, Admission.Limit limit, Delay delay, boolean timedOut) {
    engine
        .events()
        .publish(
            new Event.Stall(
                engine.clock().now(), mode, limit, delay.level0Files, delay.nanos, timedOut));
  }

  private int level0Files() {
    return engine.versions().current().l0().size();
  }

  private static Admission assess(Surroundings engine) {
    Version version = engine.versions().current();
    return Admission.of(version.l0().size(), Survey.level0Bytes(version), engine.options());
  }
}
