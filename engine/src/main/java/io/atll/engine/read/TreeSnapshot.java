package io.atll.engine.read;

import io.atll.engine.api.ChunkCursor;
import io.atll.engine.api.Cursor;
import io.atll.engine.api.KeyRange;
import io.atll.engine.api.RangeEstimate;
import io.atll.engine.api.ReadCounters;
import io.atll.engine.api.ReadPurpose;
import io.atll.engine.api.ReadView;
import io.atll.engine.api.Snapshot;
import io.atll.engine.codec.KeyHash;
import io.atll.engine.entry.Entry;
import io.atll.engine.entry.EntryIterator;
import io.atll.engine.entry.MergingIterator;
import io.atll.engine.memtable.Horizon;
import io.atll.engine.memtable.Memtable;
import io.atll.engine.slot.Run;
import io.atll.engine.slot.Slot;
import io.atll.engine.slot.Version;
import io.atll.engine.sstable.BlockAccess;
import io.atll.engine.sstable.Extent;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A pinned state, read as of one commit. */
public final class TreeSnapshot implements Snapshot {
  private static final VarHandle CLOSED = closedField();

  private final Tree tree;
  private final ReadState state;
  private final long sequence;
  private final Horizon horizon;
  private volatile boolean closed;

  /** Takes over a reference to the state. */
  TreeSnapshot(Tree tree, ReadState state, long sequence) {
    this.tree = tree;
    this.state = state;
    this.sequence = sequence;
    horizon = Horizon.through(sequence);
  }

  @Override
  public long sequence() {
    return sequence;
  }

  public Version version() {
    return state.version;
  }

  @Override
  public TreeSnapshot retain() {
    checkOpen();
    state.retain();
    return new TreeSnapshot(tree, state, sequence);
  }

  @Override
  public byte @Nullable [] get(byte[] key, ReadPurpose purpose, @Nullable ReadCounters counters) {
    Entry entry = find(key, purpose, counters);
    return entry == null ? null : entry.copyValue();
  }

  @Override
  public Cursor cursor(KeyRange range, ReadPurpose purpose, @Nullable ReadCounters counters) {
    return new EntryCursor(entries(range, purpose, counters), retain());
  }

  /** The newest entry of each key in a range, tombstones included, valid while this is open. */
  public EntryIterator entries(
      KeyRange range, ReadPurpose purpose, @Nullable ReadCounters counters) {
    return new RangeIterator(
        state, horizon, range, new SlotVisits(purpose, counters, tree.reads()));
  }

  @Override
  public ChunkCursor chunks(KeyRange range, ReadPurpose purpose, @Nullable ReadCounters counters) {
    return chunks(range, purpose, counters, this::unflushedEntries, retain());
  }

  /**
   * Walks the files under other entries.
   *
   * @param newer gives, for a range, all that is newer than the files
   * @param view keeps both alive, and is closed with the cursor
   */
  public ChunkCursor chunks(
      KeyRange range,
      ReadPurpose purpose,
      @Nullable ReadCounters counters,
      Function<KeyRange, EntryIterator> newer,
      ReadView view) {
    return new TreeChunks(
        version(), newer, range, new SlotVisits(purpose, counters, tree.reads()), view);
  }

  /** The entries of a range that are not yet in the version's files. */
  public EntryIterator unflushedEntries(KeyRange range) {
    List<EntryIterator> sources = new ArrayList<>();
    for (LoggedMemtable memtable : state.memtables) {
      sources.add(memtable.entries().iterator(range, horizon));
    }
    return MergingIterator.of(sources);
  }

  @Override
  public boolean isChanged(byte[] key) {
    try (TreeSnapshot now = tree.snapshot()) {
      if (now.version().checkpoint().sequence() <= sequence) {
        Entry recent = now.findInMemtables(key, KeyHash.of(key));
        return recent != null && recent.sequence() > sequence;
      }
      // A drop, or a merge that cleared a tombstone, removes a key and leaves no entry.
      Entry newest = now.find(key, ReadPurpose.PROBE, null);
      return newest == null
          ? get(key, ReadPurpose.PROBE, null) != null
          : newest.sequence() > sequence;
    }
  }

  @Override
  public boolean isChanged(KeyRange range) {
    try (TreeSnapshot now = tree.snapshot()) {
      if (now.sequence == sequence) {
        return false;
      }
      long values = now.countValues(range, sequence);
      return values < 0 || values != countValues(range, sequence);
    }
  }

  public List<KeyRange> split(KeyRange range, long partBytes) {
    return RangeSplitter.split(version(), range, partBytes);
  }

  public RangeEstimate estimate(KeyRange range) {
    List<Run> runs = new ArrayList<>(version().l0());
    version().guards().overlapping(range).forEach(slot -> runs.addAll(slot.runs()));
    long bytes = 0;
    long stored = 0;
    for (Run run : runs) {
      Run part = run.clip(range);
      bytes += part.bytes();
      // A tombstone is no value, and usually hides one.
      stored += part.entries() - 2 * part.tombstones();
    }
    long recent = 0;
    for (LoggedMemtable memtable : state.memtables) {
      Memtable.Sample sample = memtable.entries().sample(range);
      bytes += sample.bytes();
      recent += sample.values();
      stored -= sample.tombstones();
    }
    return new RangeEstimate(bytes, Math.max(0, stored) + recent);
  }

  @Override
  public void close() {
    if (CLOSED.compareAndSet(this, false, true)) {
      state.release();
    }
  }

  private @Nullable Entry find(byte[] key, ReadPurpose purpose, @Nullable ReadCounters counters) {
    checkOpen();
    boolean metered = purpose != ReadPurpose.PROBE;
    long token = metered ? tree.reads().start() : 0;
    long hash = KeyHash.of(key);
    Entry entry = findInMemtables(key, hash);
    Slot slot = version().guards().slotFor(key);
    List<Run> l0 = version().l0();
    int visited = 0;
    int visitedInSlot = 0;
    for (int i = 0; entry == null && i < l0.size() + slot.runs().size(); i++) {
      boolean inSlot = i >= l0.size();
      Extent extent = (inSlot ? slot.runs().get(i - l0.size()) : l0.get(i)).extentFor(key);
      if (extent != null) {
        visited++;
        visitedInSlot += inSlot ? 1 : 0;
        entry = extent.get(key, hash, BlockAccess.cached(counters));
      }
    }
    if (metered) {
      slot.heat().recordRead(visitedInSlot);
      tree.reads().finish(token, visited);
    }
    if (counters != null) {
      counters.countSlot();
      counters.countRuns(visited);
    }
    return entry;
  }

  private @Nullable Entry findInMemtables(byte[] key, long hash) {
    Entry entry = null;
    for (int i = 0; entry == null && i < state.memtables.size(); i++) {
      entry = state.memtables.get(i).entries().get(key, hash, horizon);
    }
    return entry;
  }

  /** The keys with a value in a range, or -1 if any entry there is newer than a commit. */
  private long countValues(KeyRange range, long newestExpected) {
    checkOpen();
    long values = 0;
    EntryIterator entries = entries(range, ReadPurpose.PROBE, null);
    for (Entry entry = entries.first(); entry != null; entry = entries.next()) {
      if (entry.sequence() > newestExpected) {
        return -1;
      }
      values += entry.isTombstone() ? 0 : 1;
    }
    return values;
  }

  private void checkOpen() {
    if (closed) {
      throw new IllegalStateException("The snapshot is closed");
    }
  }

  private static VarHandle closedField() {
    try {
      return MethodHandles.lookup().findVarHandle(TreeSnapshot.class, "closed", boolean.class);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }
}
