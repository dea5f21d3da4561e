package io.atll.engine.read;

import io.atll.engine.api.KeyRange;
import io.atll.engine.entry.ChainedIterator;
import io.atll.engine.entry.Entry;
import io.atll.engine.entry.EntryIterator;
import io.atll.engine.entry.MergingIterator;
import io.atll.engine.entry.Sweep;
import io.atll.engine.memtable.Horizon;
import io.atll.engine.slot.GuardTable;
import io.atll.engine.slot.Run;
import io.atll.engine.slot.Slot;
import io.atll.engine.sstable.BlockAccess;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Walks a key range slot by slot. In each it merges the memtables with those runs of L0 and of the
 * slot that overlap the range, and touches nothing else.
 */
final class RangeIterator implements EntryIterator {
  private final ReadState state;
  private final Horizon horizon;
  private final KeyRange range;
  private final SlotVisits visits;
  private final Slots slots;

  // Of the slot opened last.
  private int l0Runs;
  private int slotRuns;

  RangeIterator(ReadState state, Horizon horizon, KeyRange range, SlotVisits visits) {
    this.state = state;
    this.horizon = horizon;
    this.range = range;
    this.visits = visits;
    GuardTable guards = state.version.guards();
    slots =
        new Slots(
            guards,
            guards.indexFor(range.from()),
            range.isEmpty() ? -1 : guards.indexBefore(range.to()));
  }

  @Override
  public @Nullable Entry seek(byte[] key) {
    long token = visits.start();
    return metered(token, slots.seek(key));
  }

  @Override
  public @Nullable Entry seekBefore(byte @Nullable [] key) {
    long token = visits.start();
    return metered(token, slots.seekBefore(key));
  }

  @Override
  public @Nullable Entry next() {
    return slots.next();
  }

  @Override
  public @Nullable Entry sweep(Entry current, Sweep sweep, @Nullable Entry limit) {
    return slots.sweep(current, sweep, limit);
  }

  @Override
  public @Nullable Entry previous() {
    return slots.previous();
  }

  private @Nullable Entry metered(long token, @Nullable Entry entry) {
    visits.finish(token, l0Runs + slotRuns);
    return entry;
  }

  private final class Slots extends ChainedIterator {
    private final GuardTable guards;

    Slots(GuardTable guards, int first, int last) {
      super(first, last);
      this.guards = guards;
    }

    @Override
    protected int partStartingBefore(byte[] key, boolean orAt) {
      return orAt ? guards.indexFor(key) : guards.indexBefore(key);
    }

    @Override
    protected EntryIterator open(int index) {
      Slot slot = guards.slots().get(index);
      KeyRange part = range.intersect(slot.range());
      List<EntryIterator> sources = new ArrayList<>();
      for (LoggedMemtable memtable : state.memtables) {
        sources.add(memtable.entries().iterator(part, horizon));
      }
      l0Runs = addOverlapping(state.version.l0(), part, sources);
      slotRuns = addOverlapping(slot.runs(), part, sources);
      visits.count(l0Runs + slotRuns);
      return MergingIterator.of(sources);
    }

    @Override
    protected void entered(int index) {
      visits.heat(guards.slots().get(index), slotRuns);
    }

    private int addOverlapping(List<Run> runs, KeyRange part, List<EntryIterator> sources) {
      int before = sources.size();
      for (Run run : runs) {
        if (run.overlaps(part)) {
          sources.add(run.iterator(part, BlockAccess.cached(visits.counters())));
        }
      }
      return sources.size() - before;
    }
  }
}
