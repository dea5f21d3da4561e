package io.atll.engine;

import io.atll.engine.compaction.Compactor;
import io.atll.engine.telemetry.Clock;
import io.atll.engine.write.Background;
import org.jspecify.annotations.Nullable;

/** Runs each flush on a daemon thread of its own, or on the caller in an engine with no threads. */
final class FlushThread implements Background {
  private final Compactor compactor;
  private final Clock clock;
  private final boolean threaded;
  private @Nullable Thread latest;

  FlushThread(Compactor compactor, Clock clock, boolean threaded) {
    this.compactor = compactor;
    this.clock = clock;
    this.threaded = threaded;
  }

  @Override
  public void admit(long bytes) {
    compactor.admit(bytes);
  }

  @Override
  public synchronized void run(Runnable flush) {
    if (!threaded) {
      attempt(flush);
      return;
    }
    join();
    latest = new Thread(() -> attempt(flush), "atll-flush");
    latest.setDaemon(true);
    latest.start();
  }

  @Override
  public void stallFor(Runnable flush) {
    long start = clock.nanos();
    flush.run();
    compactor.recordFlushStall(clock.nanos() - start);
  }

  /** Waits for the last flush that was started, whether or not the caller is interrupted. */
  synchronized void join() {
    boolean interrupted = false;
    while (latest != null) {
      try {
        latest.join();
        latest = null;
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private void attempt(Runnable flush) {
    try {
      flush.run();
    } catch (RuntimeException | OutOfMemoryError e) {
      compactor.reportFailure(e);
    }
  }
}
