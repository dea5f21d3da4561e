package io.atll.engine.read;

import io.atll.engine.api.TemporaryFile;
import io.atll.engine.cache.BlockCache;
import io.atll.engine.file.Directory;
import io.atll.engine.manifest.PinnedVersion;
import io.atll.engine.manifest.VersionSet;
import io.atll.engine.telemetry.Meter;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;

/**
 * What readers see now: the memtables, the version beneath them, and the last visible commit.
 *
 * <p>A snapshot pins the state it was taken from, so merges need keep only the newest entry of a
 * key. The price is that it holds files until it closes, and memtables after their flush; {@link
 * #pageOutFlushed} keeps those from filling the heap.
 */
public final class Tree {
  private final Directory directory;
  private final Meter reads;
  private final AtomicLong visible;

  /** Memtables that only snapshots still need. */
  private final Set<LoggedMemtable> flushed = ConcurrentHashMap.newKeySet();

  private volatile ReadState state;

  /** Starts from recovered memtables, newest first, and follows the versions from then on. */
  public Tree(VersionSet versions, List<LoggedMemtable> memtables, long lastSequence, Meter reads) {
    this.reads = reads;
    directory = versions.directory();
    visible = new AtomicLong(lastSequence);
    state = new ReadState(memtables, versions.pin(), flushed);
    versions.onChange(this::install);
  }

  public TreeSnapshot snapshot() {
    directory.checkOpen();
    while (true) {
      ReadState pinned = state;
      long sequence = visible.get();
      // If the state was replaced in between, the sequence may include commits that it lacks.
      if (pinned == state && pinned.tryRetain()) {
        return new TreeSnapshot(
            this, pinned, Math.max(sequence, pinned.version.checkpoint().sequence()));
      }
    }
  }

  /** Makes the commits through this one visible. All must be in the memtables. */
  public void publish(long sequence) {
    visible.accumulateAndGet(sequence, Math::max);
  }

  public synchronized void addMemtable(LoggedMemtable newest) {
    List<LoggedMemtable> memtables = new ArrayList<>(state.memtables);
    memtables.add(0, newest);
    replace(state.withMemtables(memtables));
  }

  /** Moves to temporary files the flushed memtables older than a log that snapshots still hold. */
  public void pageOutFlushed(long log, Supplier<TemporaryFile> files, BlockCache cache) {
    for (LoggedMemtable memtable : flushed) {
      if (memtable.log() < log) {
        memtable.pageOut(files, cache);
      }
    }
  }

  Meter reads() {
    return reads;
  }

  private synchronized void install(PinnedVersion pin) {
    List<LoggedMemtable> unflushed = new ArrayList<>();
    for (LoggedMemtable memtable : state.memtables) {
      (memtable.log() < pin.version().checkpoint().log() ? flushed : unflushed).add(memtable);
    }
    replace(new ReadState(unflushed, pin.retain(), flushed));
  }

  private void replace(ReadState next) {
    ReadState previous = state;
    state = next;
    previous.release();
  }
}
