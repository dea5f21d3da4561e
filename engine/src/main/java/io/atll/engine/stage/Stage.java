package io.atll.engine.stage;

import static java.util.Objects.requireNonNull;

import io.atll.engine.api.KeyRange;
import io.atll.engine.api.Limits;
import io.atll.engine.api.ReadPurpose;
import io.atll.engine.api.ReadView;
import io.atll.engine.api.Snapshot;
import io.atll.engine.api.StagedWrites;
import io.atll.engine.entry.Entry;
import io.atll.engine.entry.EntryIterator;
import io.atll.engine.entry.FilteringIterator;
import io.atll.engine.log.Batch;
import io.atll.engine.memtable.Horizon;
import io.atll.engine.memtable.Memtable;
import io.atll.engine.option.Option;
import io.atll.engine.option.Options;
import io.atll.engine.read.TreeSnapshot;
import io.atll.engine.slot.Version;
import io.atll.engine.sstable.BlockAccess;
import io.atll.engine.sstable.TableStore;
import io.atll.engine.write.Committer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Collects a transaction's changes, and commits them by the cheapest way that fits. */
public final class Stage implements StagedWrites {
  /** A commit holds its changes three times over, and runs beside other transactions. */
  private static final int WORK_MEMORY_SHARE = 4;

  /** Beyond this, a commit through the log would hold up other writers for too long. */
  private static final long MAX_BUDGET = 64 << 20;

  /** So many spills of one generation merge into one, which bounds the files that a read probes. */
  private static final int MERGE_WIDTH = 32;

  /** Bounds what is copied at once when fresh changes must become an overlay. */
  private static final long MAX_FRESH_BYTES = 2 << 20;

  private final Supplier<Committer> committer;
  private final TableStore tables;
  private final Options options;
  private final Entry change = new Entry();

  /** All the changes so far, until one is read, overwritten or undone. Null with an overlay. */
  private @Nullable FreshChanges fresh;

  /** Null until it is needed, and again at the end. */
  private @Nullable Overlay overlay;

  private List<Guard> guards = List.of();
  private long lastNumber;
  private boolean finished;

  private record Guard(long number, byte[] key) {}

  /** Makes a stage; {@code committer} throws if the engine takes no writes. */
  public Stage(Supplier<Committer> committer, TableStore tables, Options options) {
    this.committer = committer;
    this.tables = tables;
    this.options = options;
  }

  @Override
  public void put(byte[] key, byte[] value) {
    change.setValue(value, 0, value.length);
    add(key);
  }

  @Override
  public void delete(byte[] key) {
    change.setTombstone();
    add(key);
  }

  @Override
  public void addGuard(byte[] key) {
    Limits.check(key.length, 0);
    writable();
    if (guards.isEmpty()) {
      guards = new ArrayList<>();
    }
    guards.add(new Guard(++lastNumber, key.clone()));
  }

  @Override
  public void dropRange(KeyRange range) {
    Overlay current = writable();
    if (!range.isEmpty()) {
      KeyRange copy =
          new KeyRange(range.from().clone(), range.to() == null ? null : range.to().clone());
      List<Version.Drop> drops = new ArrayList<>(current.drops());
      drops.add(new Version.Drop(++lastNumber, copy));
      overlay = new Overlay(current.memtable(), current.spills(), drops, current.horizon());
    }
  }

  @Override
  public long mark() {
    return lastNumber;
  }

  @Override
  public void rollbackTo(long mark) {
    checkMark(mark);
    if (mark < lastNumber) {
      Overlay current = overlay();
      overlay = current.seenFrom(current.horizon().undoing(mark, lastNumber));
    }
  }

  @Override
  public boolean isEmpty() {
    return overlay == null
        ? fresh == null || fresh.batch().isEmpty()
        : !overlay.horizon().seesAnyThrough(lastNumber);
  }

  @Override
  public byte @Nullable [] get(ReadView base, byte[] key, ReadPurpose purpose) {
    checkOpen();
    boolean untouched = overlay == null && (fresh == null || !fresh.mayContain(key));
    return untouched ? base.get(key, purpose, null) : overlay().get(base, key, purpose, null);
  }

  @Override
  public ReadView view(Snapshot base, long mark) {
    checkMark(mark);
    if (mark == 0) {
      return base.retain();
    }
    Overlay current = overlay();
    return new StagedView(current.seenFrom(current.horizon().withLast(mark)), (TreeSnapshot) base);
  }

  @Override
  public void commit(boolean sync) {
    checkOpen();
    if (fresh != null) {
      committer.get().commit(fresh.batch(), sync);
    } else if (overlay != null && !isEmpty()) {
      if (overlay.spills().isEmpty() && overlay.drops().isEmpty()) {
        commitThroughLog(overlay, sync);
      } else {
        EntryIterator changes = overlay.changes(KeyRange.ALL, BlockAccess.UNCACHED);
        List<KeyRange> drops = overlay.drops().stream().map(Version.Drop::range).toList();
        committer.get().commitAsRun(drops, guardsLeft(overlay), unnumbered(changes));
      }
    }
    close();
  }

  @Override
  public void close() {
    finished = true;
    fresh = null;
    if (overlay != null) {
      overlay.spills().forEach(Spill::release);
      overlay = null;
    }
  }

  private void commitThroughLog(Overlay staged, boolean sync) {
    Batch batch = new Batch(Math.toIntExact(staged.memtable().bytes()));
    staged.memtable().forEach(staged.horizon(), batch::add);
    if (!guards.isEmpty()) {
      committer.get().addGuards(guardsLeft(staged));
    }
    committer.get().commit(batch, sync);
  }

  private List<byte[]> guardsLeft(Overlay staged) {
    return guards.stream()
        .filter(guard -> staged.horizon().sees(guard.number))
        .filter(guard -> !staged.isDropped(guard.key, guard.number))
        .map(Guard::key)
        .toList();
  }

  private void add(byte[] key) {
    Limits.check(key.length, change.valueLength());
    change.setKey(key, 0, key.length);
    long budget = Math.min(MAX_BUDGET, options.get(Option.WORK_MEMORY) / WORK_MEMORY_SHARE);
    if (overlay == null && fresh().tryAdd(change, Math.min(MAX_FRESH_BYTES, budget))) {
      lastNumber++;
      return;
    }
    Overlay current = writable();
    if (current.memtable().bytes() > budget) {
      current = spill(current);
    }
    current.memtable().add(change, ++lastNumber);
  }

  private Overlay spill(Overlay full) {
    List<Spill> spills = new ArrayList<>(full.spills());
    while (spills.size() >= MERGE_WIDTH
        && spills.get(MERGE_WIDTH - 1).generation() == spills.get(0).generation()) {
      List<Spill> inputs = List.copyOf(spills.subList(0, MERGE_WIDTH));
      Spill merged = Spill.merge(inputs, tables);
      spills.subList(0, MERGE_WIDTH).clear();
      spills.add(0, merged);
      overlay = full.holding(full.memtable(), spills);
      inputs.forEach(Spill::release);
    }
    Spill newest = Spill.of(full.memtable(), full.horizon(), tables);
    if (newest != null) {
      spills.add(0, newest);
    }
    overlay = full.holding(new Memtable(), spills);
    return overlay;
  }

  private FreshChanges fresh() {
    if (fresh == null) {
      checkWritable();
      fresh = new FreshChanges();
    }
    return fresh;
  }

  private Overlay writable() {
    if (overlay == null) {
      checkWritable();
    }
    return overlay();
  }

  /** The overlay, which takes over the fresh changes if it is new. */
  private Overlay overlay() {
    if (overlay == null) {
      Memtable memtable = fresh == null ? new Memtable() : fresh.toMemtable();
      overlay = new Overlay(memtable, List.of(), List.of(), Horizon.EVERYTHING);
      fresh = null;
    }
    return overlay;
  }

  private void checkWritable() {
    checkOpen();
    requireNonNull(committer.get());
  }

  private void checkMark(long mark) {
    checkOpen();
    if (mark < 0 || mark > lastNumber) {
      throw new IllegalArgumentException("No such mark: " + mark);
    }
  }

  private void checkOpen() {
    if (finished) {
      throw new IllegalStateException("The writes are already committed or discarded");
    }
  }

  /** The numbers of staged changes mean nothing outside their transaction. */
  private static EntryIterator unnumbered(EntryIterator changes) {
    return new FilteringIterator(changes) {
      @Override
      protected boolean accept(Entry entry) {
        entry.setSequence(0);
        return true;
      }
    };
  }
}
