package io.atll.engine.compaction;

import io.atll.engine.telemetry.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;

/** Starts at noon, and moves only when told to or when someone sleeps. */
final class ManualClock implements Clock {
  private static final Instant START = Instant.parse("2024-02-29T12:00:00Z");

  private long nanos;
  private long cpuNanos;

  /** What passes at each look at the time, and of CPU time at each look at that. */
  long nanosPerLook;

  long cpuNanosPerLook;

  /** Stands for other threads, which run while this one sleeps. */
  Runnable whileAsleep = () -> {};

  void advance(Duration time) {
    nanos += time.toNanos();
  }

  Duration timeFor(Runnable action) {
    long start = nanos;
    action.run();
    return Duration.ofNanos(nanos - start);
  }

  @Override
  public long nanos() {
    nanos += nanosPerLook;
    return nanos;
  }

  @Override
  public long cpuNanos() {
    cpuNanos += cpuNanosPerLook;
    return cpuNanos;
  }

  @Override
  public Instant now() {
    return START.plusNanos(nanos);
  }

  @Override
  public ZoneId zone() {
    return ZoneOffset.UTC;
  }

  @Override
  public void pause(long time) {
    nanos += time;
    Runnable others = whileAsleep;
    whileAsleep = () -> {};
    others.run();
  }
}
