package io.atll.engine.write;

import io.atll.engine.log.LogWriter;
import io.atll.engine.manifest.RunWriter;
import io.atll.engine.manifest.VersionSet;
import io.atll.engine.read.LoggedMemtable;
import io.atll.engine.slot.Checkpoint;
import io.atll.engine.sstable.Extent;
import java.time.Duration;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.LongConsumer;

/**
 * Writes sealed memtables to L0, oldest first.
 *
 * <p>Any thread may ask for that, and they take turns. So a writer that needs room simply flushes:
 * it waits for the background's attempt, and if that failed, makes its own and sees the error.
 */
public final class Flusher {
  private final ReentrantLock turn = new ReentrantLock();
  private final VersionSet versions;
  private final LogWriter log;
  private final LongConsumer afterFlush;
  private final Deque<Sealed> sealed = new ConcurrentLinkedDeque<>();

  /** A full memtable, its last commit, and the log that goes on from there. */
  public record Sealed(LoggedMemtable memtable, long lastSequence, long nextLog) {}

  /** Makes a flusher that passes {@code afterFlush} the log of each memtable it has written. */
  public Flusher(VersionSet versions, LogWriter log, LongConsumer afterFlush) {
    this.versions = versions;
    this.log = log;
    this.afterFlush = afterFlush;
  }

  public void add(Sealed memtable) {
    sealed.add(memtable);
  }

  boolean isIdle() {
    return sealed.isEmpty();
  }

  /** Returns once everything sealed so far is in L0. */
  void flushSealed() {
    whilePaused(this::writeSealed);
  }

  /** The same, but gives up if another thread's turn outlasts the patience. */
  void tryFlushSealed(Duration patience) {
    try {
      if (turn.tryLock(patience.toNanos(), TimeUnit.NANOSECONDS)) {
        try {
          writeSealed();
        } finally {
          turn.unlock();
        }
      }
    } catch (InterruptedException e) {
      // File work ignores interrupts, so the caller may as well wait it out.
      Thread.currentThread().interrupt();
      flushSealed();
    }
  }

  /** Runs an action while no other thread writes a memtable or retires a log. */
  void whilePaused(Runnable action) {
    turn.lock();
    try {
      action.run();
    } finally {
      turn.unlock();
    }
  }

  private void writeSealed() {
    for (int left = sealed.size(); left > 0; left--) {
      Sealed oldest = sealed.getFirst();
      Checkpoint checkpoint = write(oldest);
      sealed.removeFirst();
      log.retire(checkpoint);
      afterFlush.accept(oldest.memtable.log());
    }
  }

  private Checkpoint write(Sealed source) {
    try (RunWriter run = versions.newRunWriter()) {
      source.memtable.entries().forEachInOrder(run::add);
      List<Extent> extents = run.finish();
      Checkpoint checkpoint = new Checkpoint(source.lastSequence, source.nextLog, 0);
      versions.update(version -> version.withL0Run(extents).withCheckpoint(checkpoint));
      return checkpoint;
    }
  }
}
