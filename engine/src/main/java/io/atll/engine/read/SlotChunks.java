package io.atll.engine.read;

import static java.util.Objects.requireNonNull;

import io.atll.engine.api.Chunk;
import io.atll.engine.api.ChunkCursor;
import io.atll.engine.api.EntryBuffer;
import io.atll.engine.api.KeyRange;
import io.atll.engine.api.SummaryFilter;
import io.atll.engine.entry.Entry;
import io.atll.engine.entry.EntryIterator;
import io.atll.engine.entry.MergingIterator;
import io.atll.engine.entry.Sweep;
import io.atll.engine.slot.Run;
import io.atll.engine.sstable.BlockAccess;
import io.atll.engine.sstable.FileStretch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Cuts the part of a scan that lies in one slot into chunks.
 *
 * <p>A stretch is handed over as such only if no older run has an extent there. So it hides
 * nothing, and when a filter rules it out, leaving it out uncovers nothing. All else is merged as
 * usual.
 */
final class SlotChunks {
  private static final int LOOSE_ENTRIES = 1024;

  /** A stretch under more newer entries than this is not worth keeping apart from them. */
  private static final int MOST_CHANGES = 4096;

  /** A stretch, and the position of its run. */
  private record Found(FileStretch stretch, int run) {}

  private final Function<KeyRange, EntryIterator> unflushed;
  private final List<Run> runs;
  private final BlockAccess access;

  // What is left, in this order: the rest of a merge, a stretch, and a range not yet looked at.
  private @Nullable EntryIterator merge;
  private @Nullable Entry merged;
  private @Nullable Found ahead;
  private KeyRange rest;

  /** Takes all that is newer than the runs, and the runs that overlap the range, newest first. */
  SlotChunks(
      KeyRange range,
      Function<KeyRange, EntryIterator> unflushed,
      List<Run> runs,
      BlockAccess access) {
    this.rest = range;
    this.unflushed = unflushed;
    this.runs = runs;
    this.access = access;
  }

  /** As {@link ChunkCursor#next}. */
  @Nullable Chunk next(@Nullable SummaryFilter filter) {
    while (merged == null) {
      Found found = ahead;
      ahead = null;
      if (found != null && filter != null && found.stretch.isRuledOutBy(filter)) {
        startMerge(found.stretch.range(), found.run);
      } else if (found != null) {
        Chunk chunk = withChanges(found);
        if (chunk != null) {
          return chunk;
        }
        startMerge(found.stretch.range(), runs.size());
      } else if (rest.isEmpty()) {
        return null;
      } else {
        lookAhead();
      }
    }
    EntryIterator entries = requireNonNull(merge);
    Sweep sweep = new Sweep(new EntryBuffer(LOOSE_ENTRIES, true, true), LOOSE_ENTRIES - 1);
    Entry last = sweep.run(entries, merged);
    if (last != null) {
      sweep.add(last);
    }
    merged = last == null ? null : entries.next();
    return new Chunk(null, sweep.buffer(), null);
  }

  /** Finds the next stretch, and starts to merge what lies before it. */
  private void lookAhead() {
    KeyRange before = rest;
    for (int run = runs.size() - 1; run >= 0; run--) {
      FileStretch stretch = firstAtBottom(run, before);
      if (stretch != null) {
        ahead = new Found(stretch, run);
        before = new KeyRange(rest.from(), stretch.range().from());
      }
    }
    rest = ahead == null ? new KeyRange(rest.from(), rest.from()) : after(ahead.stretch, rest);
    startMerge(before, runs.size());
  }

  private @Nullable FileStretch firstAtBottom(int run, KeyRange range) {
    FileStretch stretch = runs.get(run).firstStretch(range);
    while (stretch != null && isAboveAnother(run, stretch.range())) {
      stretch = runs.get(run).firstStretch(after(stretch, range));
    }
    return stretch;
  }

  private boolean isAboveAnother(int run, KeyRange range) {
    for (Run older : runs.subList(run + 1, runs.size())) {
      if (older.overlaps(range)) {
        return true;
      }
    }
    return false;
  }

  private void startMerge(KeyRange range, int runCount) {
    if (!range.isEmpty()) {
      merge = newest(range, runCount);
      merged = merge.first();
    }
  }

  private EntryIterator newest(KeyRange range, int runCount) {
    List<EntryIterator> sources = new ArrayList<>();
    sources.add(unflushed.apply(range));
    for (Run run : runs.subList(0, runCount)) {
      if (run.overlaps(range)) {
        sources.add(run.iterator(range, access));
      }
    }
    return MergingIterator.of(sources);
  }

  /** The stretch under the newer entries of its range; null if it is empty or they are too many. */
  private @Nullable Chunk withChanges(Found found) {
    FileStretch stretch = found.stretch;
    int size = stretch.size();
    if (size == 0) {
      return null;
    }
    stretch.visit(access);
    EntryIterator newer = newest(stretch.range(), found.run);
    Entry change = newer.first();
    if (change == null) {
      return new Chunk(stretch, new EntryBuffer(1, true, true), null);
    }
    StretchKeys keys = StretchKeys.of(stretch);
    Sweep loose = new Sweep(new EntryBuffer(16, true, true), MOST_CHANGES);
    int[] order = new int[size + 16];
    int count = 0;
    int passed = 0;
    for (; change != null; change = newer.next()) {
      if (!loose.takes(change)) {
        return null;
      }
      if (order.length == size + loose.buffer().size()) {
        order = Arrays.copyOf(order, 2 * order.length);
      }
      int place = keys.find(change, passed);
      count = appendPositions(passed, place < 0 ? ~place : place, order, count);
      passed = place < 0 ? ~place : place + 1;
      if (!change.isTombstone()) {
        order[count++] = ~loose.buffer().size();
        loose.add(change);
      }
    }
    count = appendPositions(passed, size, order, count);
    return new Chunk(stretch, loose.buffer(), Arrays.copyOf(order, count));
  }

  private static int appendPositions(int from, int to, int[] order, int count) {
    for (int position = from; position < to; position++) {
      order[count + position - from] = position;
    }
    return count + to - from;
  }

  private static KeyRange after(FileStretch stretch, KeyRange range) {
    return new KeyRange(requireNonNull(stretch.range().to()), range.to());
  }
}
