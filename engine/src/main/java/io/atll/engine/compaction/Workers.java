package io.atll.engine.compaction;

import io.atll.engine.option.Option;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The background threads: one that watches the tree, and workers that it starts when a job is due.
 * A worker takes jobs until there are none and then ends, so an idle database has no workers.
 *
 * <p>All are daemons, and none is ever interrupted: they stop by a flag.
 */
final class Workers {
  /** While reads go on they earn credit, which no event announces. */
  private static final long BUSY_POLL_NANOS = 20_000_000;

  private static final long IDLE_POLL_NANOS = 250_000_000;

  private final Surroundings engine;
  private final Scheduler scheduler;
  private final Failures failures;
  private final Pacer pacer;
  private final Set<Thread> threads = ConcurrentHashMap.newKeySet();
  private volatile @Nullable Thread watcher;
  private volatile boolean closed;

  /** Ends a job early, with its files deleted and nothing amiss. */
  private static final class Stopped extends RuntimeException {
    private static final long serialVersionUID = 1;

    Stopped() {
      super(null, null, false, false);
    }
  }

  Workers(Surroundings engine, Scheduler scheduler, Failures failures, Pacer pacer) {
    this.engine = engine;
    this.scheduler = scheduler;
    this.failures = failures;
    this.pacer = pacer;
  }

  void start() {
    watcher = spawn("atll-scheduler", this::watch);
  }

  boolean isStarted() {
    return watcher != null;
  }

  /** Has the tree looked at again soon. Takes no lock. */
  void wake() {
    LockSupport.unpark(watcher);
  }

  /** Runs a background job on the calling thread. A failure is recorded, not thrown. */
  void perform(Job job) {
    try {
      scheduler.run(job, pacer.pace(this::checkStopped));
    } catch (Stopped stopped) {
      // The task is still due, and starts over after a resume or the next open.
    } catch (RuntimeException | OutOfMemoryError e) {
      failures.record(job.task().slot().id(), e);
    } finally {
      scheduler.release(job);
    }
  }

  /** Stops the jobs, and returns once every thread has ended. */
  void close() {
    closed = true;
    // The watcher first, since it alone starts threads.
    if (watcher != null) {
      join(watcher);
    }
    threads.forEach(Workers::join);
  }

  private static void join(Thread thread) {
    LockSupport.unpark(thread);
    boolean interrupted = false;
    while (thread.isAlive()) {
      try {
        thread.join();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private void watch() {
    long reads = 0;
    while (!closed) {
      for (Job job = next(); job != null; job = next()) {
        handOver(job);
      }
      long before = reads;
      reads = engine.telemetry().reads().operations();
      long interval =
          Math.max(BUSY_POLL_NANOS, engine.options().get(Option.HEAT_INTERVAL).toNanos());
      LockSupport.parkNanos(
          reads != before ? BUSY_POLL_NANOS : Math.min(IDLE_POLL_NANOS, interval));
    }
  }

  /** With no memory for a thread the job runs here, or it would hold its slot for ever. */
  private void handOver(Job job) {
    try {
      threads.removeIf(thread -> !thread.isAlive());
      spawn("atll-compaction", () -> work(job));
    } catch (OutOfMemoryError e) {
      perform(job);
    }
  }

  private void work(Job first) {
    for (Job job = first; job != null; job = next()) {
      perform(job);
    }
  }

  private @Nullable Job next() {
    try {
      return closed ? null : scheduler.next();
    } catch (RuntimeException | OutOfMemoryError e) {
      failures.record(e);
      return null;
    }
  }

  private void checkStopped() {
    if (closed || !engine.options().get(Option.COMPACTION_ENABLED)) {
      throw new Stopped();
    }
  }

  private Thread spawn(String name, Runnable body) {
    Thread thread = new Thread(body, name);
    thread.setDaemon(true);
    threads.add(thread);
    thread.start();
    return thread;
  }
}
