package io.atll.engine.write;

import io.atll.engine.api.KeyRange;
import io.atll.engine.log.LogWriter;
import io.atll.engine.manifest.RunWriter;
import io.atll.engine.manifest.VersionSet;
import io.atll.engine.memtable.Horizon;
import io.atll.engine.read.LoggedMemtable;
import io.atll.engine.slot.Checkpoint;
import io.atll.engine.sstable.Extent;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.LongConsumer;

/**
 * Writes sealed memtables to L0, oldest first.
 *
 * <p>Any thread may ask for that, and they take turns. So a writer that needs room simply flushes:
 * it waits for the background's attempt, and if that failed, makes its own and sees the error.
 */
public final class Flusher {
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
  synchronized void flushSealed() {
    for (int left = sealed.size(); left > 0; left--) {
      Sealed oldest = sealed.getFirst();
      Checkpoint checkpoint = write(oldest);
      sealed.removeFirst();
      log.retire(checkpoint);
      afterFlush.accept(oldest.memtable.log());
    }
  }

  /** Runs an action while no log is being retired. */
  synchronized void whilePaused(Runnable action) {
    action.run();
  }

  private Checkpoint write(Sealed source) {
    try (RunWriter run = versions.newRunWriter()) {
      run.addAll(source.memtable.entries().iterator(KeyRange.ALL, Horizon.EVERYTHING));
      List<Extent> extents = run.finish();
      Checkpoint checkpoint = new Checkpoint(source.lastSequence, source.nextLog, 0);
      versions.update(version -> version.withL0Run(extents).withCheckpoint(checkpoint));
      return checkpoint;
    }
  }
}
