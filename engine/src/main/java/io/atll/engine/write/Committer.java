package io.atll.engine.write;

import io.atll.engine.api.KeyRange;
import io.atll.engine.api.StorageException;
import io.atll.engine.entry.EntryIterator;
import io.atll.engine.file.Directory;
import io.atll.engine.jit.Seam;
import io.atll.engine.log.Batch;
import io.atll.engine.log.LogWriter;
import io.atll.engine.manifest.RunWriter;
import io.atll.engine.manifest.VersionSet;
import io.atll.engine.memtable.Memtable;
import io.atll.engine.option.Option;
import io.atll.engine.option.Options;
import io.atll.engine.read.LoggedMemtable;
import io.atll.engine.read.Tree;
import io.atll.engine.slot.Checkpoint;
import io.atll.engine.slot.GuardTable;
import io.atll.engine.slot.Version;
import io.atll.engine.sstable.Extent;
import io.atll.engine.telemetry.Meter;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BiFunction;
import java.util.function.LongConsumer;

/**
 * Puts commits in one order.
 *
 * <p>A commit is appended to the log and added to the memtable under the lock. It is synced outside
 * it, together with any others that are waiting, and becomes visible last.
 */
public final class Committer {
  /** A larger memtable is flushed at closing, so that the next open has little to replay. */
  private static final long MAX_REPLAY_BYTES = 1 << 20;

  private static final long PREFETCH_FROM_BYTES = 2 << 10;

  // A memtable that fills while the one before is being flushed may grow by a quarter more, in
  // steps that each cost a short wait. So no one commit waits for all the rest of that flush.
  private static final int OVERFLOW_SHARE = 4;
  private static final int OVERFLOW_STEPS = 32;
  private static final Duration WAIT_PER_STEP = Duration.ofMillis(125);

  private static final BiFunction<Committer, Batch, Long> APPEND = Seam.binary(Committer::append);

  private final ReentrantLock lock = new ReentrantLock();
  private final VersionSet versions;
  private final Directory directory;
  private final Tree tree;
  private final LogWriter log;
  private final Flusher flusher;
  private final Background background;
  private final Options options;
  private final Meter writes;
  private LoggedMemtable active;
  private boolean closed;

  /** How far past its size the active memtable may grow before the next wait. */
  private long overflow;

  public Committer(
      VersionSet versions,
      Tree tree,
      LogWriter log,
      LoggedMemtable active,
      Flusher flusher,
      Background background,
      Options options,
      Meter writes) {
    this.versions = versions;
    this.directory = versions.directory();
    this.tree = tree;
    this.log = log;
    this.active = active;
    this.flusher = flusher;
    this.background = background;
    this.options = options;
    this.writes = writes;
  }

  /** Commits a batch through the log. */
  public void commit(Batch batch, boolean sync) {
    if (batch.isEmpty()) {
      return;
    }
    long token = writes.start();
    background.admit(batch.dataBytes());
    long sequence = APPEND.apply(this, batch);
    if (sync) {
      log.syncThrough(sequence);
    }
    tree.publish(sequence);
    writes.finish(token, batch.dataBytes());
  }

  /** Adds guards. They change no key's value, so they need not be atomic with a commit. */
  public void addGuards(List<byte[]> guards) {
    enter();
    try {
      versions.update(version -> withGuards(version, guards));
    } finally {
      lock.unlock();
    }
  }

  /**
   * Commits through the manifest: drops ranges, adds guards, and puts entries on top of L0. This
   * has no limit of size, and is always durable.
   *
   * @param entries in ascending order, each with sequence number 0
   */
  public void commitAsRun(List<KeyRange> drops, List<byte[]> guards, EntryIterator entries) {
    long token = writes.start();
    background.admit(0);
    try (RunWriter run = versions.newRunWriter()) {
      long dataBytes = run.addAll(entries);
      List<Extent> extents = run.finish();
      // The memtable is older but would be read first. Most of it goes before others must wait.
      flush();
      enter();
      try {
        flush();
        long sequence = log.lastSequence() + 1;
        Checkpoint checkpoint = new Checkpoint(sequence, active.log(), 0);
        List<Extent> numbered = extents.stream().map(part -> part.withSequence(sequence)).toList();
        versions.update(
            version ->
                withGuards(withDrops(version, drops, sequence), guards)
                    .withL0Run(numbered)
                    .withCheckpoint(checkpoint));
        log.skip(sequence);
      } finally {
        lock.unlock();
      }
      writes.finish(token, dataBytes);
    }
  }

  /** Returns once every commit so far is in L0 or below. */
  public void flush() {
    flusher.flushSealed();
    enter();
    try {
      if (!active.entries().isEmpty()) {
        seal();
      }
    } finally {
      lock.unlock();
    }
    flusher.flushSealed();
  }

  /** Starts on the memtables that recovery found sealed. */
  public void resumeFlushes() {
    if (!flusher.isIdle()) {
      background.run(flusher::flushSealed);
    }
  }

  /** Returns once the memtables that are already full are in L0. */
  public void finishFlushes() {
    flusher.flushSealed();
  }

  /** Runs an action on the last commit's number, while the logs do not change. */
  public void whileLogsRest(LongConsumer action) {
    lock.lock();
    try {
      flusher.whilePaused(() -> action.accept(log.lastSequence()));
    } finally {
      lock.unlock();
    }
  }

  /** Refuses further commits, makes all earlier ones durable, and records a clean close. */
  public void close() {
    lock.lock();
    try {
      closed = true;
      if (directory.failure() == null) {
        finishCleanly();
      } else {
        log.syncThrough(log.lastSequence()); // Throws unless there is nothing left to sync.
      }
    } finally {
      lock.unlock();
    }
  }

  private void finishCleanly() {
    long last = log.lastSequence();
    unlessDiskFull(
        () -> {
          if (active.entries().bytes() > MAX_REPLAY_BYTES) {
            seal();
          }
          flusher.flushSealed();
        });
    log.syncThrough(last);
    // Stored even if nothing was written, since it also saves the slots' heat.
    unlessDiskFull(
        () ->
            versions.update(
                version -> version.withCheckpoint(version.checkpoint().closedAt(last))));
  }

  /** Closing needs no space: without these steps the next open only recovers as after a kill. */
  private static void unlessDiskFull(Runnable step) {
    try {
      step.run();
    } catch (StorageException e) {
      if (e.reason() != StorageException.Reason.DISK_FULL) {
        throw e;
      }
    }
  }

  private void enter() {
    lock.lock();
    if (closed) {
      lock.unlock();
      throw StorageException.closed();
    }
  }

  /** Puts a batch in the log and the memtable, and returns its number. */
  private long append(Batch batch) {
    enter();
    try {
      long excess = active.entries().bytes() - options.get(Option.MEMTABLE_SIZE);
      if (excess >= overflow) {
        makeRoom(excess);
      }
      long sequence = log.append(batch);
      apply(batch, sequence);
      return sequence;
    } finally {
      lock.unlock();
    }
  }

  private void apply(Batch batch, long sequence) {
    try {
      Memtable memtable = active.entries();
      if (batch.dataBytes() >= PREFETCH_FROM_BYTES) {
        batch.forEach(sequence, (change, number) -> memtable.prefetch(change));
      }
      GuardTable guards = versions.current().guards();
      batch.forEach(
          sequence,
          (change, number) -> {
            memtable.add(change, number);
            guards.slotFor(change).heat().recordWrites(1);
          });
    } catch (RuntimeException | Error e) {
      // The log has the whole commit and the memtable part of it; only a replay can mend that.
      directory.refuseWrites(
          new StorageException(StorageException.Reason.IO, "A commit was cut short by " + e, e));
      throw e;
    }
  }

  /** Starts a new memtable, once there is no other waiting, so that at most two take memory. */
  private void makeRoom(long excess) {
    long most = options.get(Option.MEMTABLE_SIZE) / OVERFLOW_SHARE;
    if (!flusher.isIdle()) {
      background.stallFor(
          excess < most ? () -> flusher.tryFlushSealed(WAIT_PER_STEP) : flusher::flushSealed);
    }
    if (flusher.isIdle()) {
      seal();
      background.run(flusher::flushSealed);
    } else {
      overflow = excess + most / OVERFLOW_STEPS;
    }
  }

  private void seal() {
    LoggedMemtable full = active;
    active = new LoggedMemtable(log.rotate());
    overflow = 0;
    tree.addMemtable(active);
    flusher.add(new Flusher.Sealed(full, log.lastSequence(), active.log()));
  }

  private static Version withGuards(Version version, List<byte[]> guards) {
    Version edited = version;
    for (byte[] guard : guards) {
      edited = edited.split(guard, true);
    }
    return edited;
  }

  private static Version withDrops(Version version, List<KeyRange> drops, long sequence) {
    Version edited = version;
    for (KeyRange range : drops) {
      edited = edited.drop(new Version.Drop(sequence, range));
    }
    return edited;
  }
}
