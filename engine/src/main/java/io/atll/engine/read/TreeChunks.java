package io.atll.engine.read;

import io.atll.engine.api.Chunk;
import io.atll.engine.api.ChunkCursor;
import io.atll.engine.api.EntryBuffer;
import io.atll.engine.api.KeyRange;
import io.atll.engine.api.ReadView;
import io.atll.engine.api.SummaryFilter;
import io.atll.engine.entry.EntryIterator;
import io.atll.engine.slot.Run;
import io.atll.engine.slot.Slot;
import io.atll.engine.slot.Version;
import io.atll.engine.sstable.BlockAccess;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Walks a range slot by slot, in chunks. */
final class TreeChunks implements ChunkCursor {
  private final Version version;
  private final Function<KeyRange, EntryIterator> unflushed;
  private final KeyRange range;
  private final SlotVisits visits;
  private final ReadView view;
  private final Iterator<Slot> slots;
  private @Nullable SlotChunks current;
  private boolean closed;

  /** Takes over the view that keeps the files alive. */
  TreeChunks(
      Version version,
      Function<KeyRange, EntryIterator> unflushed,
      KeyRange range,
      SlotVisits visits,
      ReadView view) {
    this.version = version;
    this.unflushed = unflushed;
    this.range = range;
    this.visits = visits;
    this.view = view;
    this.slots = version.guards().overlapping(range).iterator();
  }

  @Override
  public @Nullable Chunk next(@Nullable SummaryFilter filter) {
    if (closed) {
      throw new IllegalStateException("The cursor is closed");
    }
    try {
      Chunk chunk = current == null ? null : current.next(filter);
      if (chunk != null || !slots.hasNext()) {
        return chunk;
      }
      // An empty chunk for each slot lets the caller stop a scan that rules everything out.
      current = enter(slots.next());
      return new Chunk(null, new EntryBuffer(1, true, true), null);

    } catch (RuntimeException e) {
      // The sources are left half way, so going on would lose entries.
      close();
      throw e;
    }
  }

  @Override
  public void close() {
    closed = true;
    view.close();
  }

  private SlotChunks enter(Slot slot) {
    long token = visits.start();
    KeyRange part = range.intersect(slot.range());
    List<Run> runs = new ArrayList<>(version.l0());
    runs.removeIf(run -> !run.overlaps(part));
    int l0Runs = runs.size();
    runs.addAll(slot.runs());
    runs.removeIf(run -> !run.overlaps(part));
    visits.count(runs.size());
    visits.heat(slot, runs.size() - l0Runs);
    visits.finish(token, runs.size());
    return new SlotChunks(
        part, unflushed, runs, new BlockAccess(BlockAccess.Kind.SCAN, visits.counters()));
  }
}
