package io.atll.engine.slot;

import io.atll.engine.api.KeyRange;
import io.atll.engine.codec.Bytes;
import io.atll.engine.entry.ChainedIterator;
import io.atll.engine.entry.EntryIterator;
import io.atll.engine.sstable.BlockAccess;
import io.atll.engine.sstable.Extent;
import io.atll.engine.sstable.FileStretch;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Disjoint extents in key order, which together hold at most one entry for each key.
 *
 * @param id unique among the runs that overlap any one key; both halves of a cut run keep it
 */
public record Run(long id, List<Extent> extents) {
  public Run {
    extents = List.copyOf(extents);
    for (int i = 1; i < extents.size(); i++) {
      if (!extents.get(i - 1).range().endsBefore(extents.get(i).range().from())) {
        throw new IllegalArgumentException("The extents of a run must ascend without overlap");
      }
    }
  }

  public boolean isEmpty() {
    return extents.isEmpty();
  }

  public long bytes() {
    return sum(Extent::bytes);
  }

  /** All entries, tombstones included. */
  public long entries() {
    return sum(Extent::entries);
  }

  public long tombstones() {
    return sum(Extent::tombstones);
  }

  public boolean overlaps(KeyRange range) {
    return firstIn(range) <= lastIn(range) && !range.isEmpty();
  }

  /** The extent whose range holds the key, if any. */
  public @Nullable Extent extentFor(byte[] key) {
    int index = startingBefore(key, true);
    return index < 0 || extents.get(index).range().endsBefore(key) ? null : extents.get(index);
  }

  public EntryIterator iterator(KeyRange range, BlockAccess access) {
    int first = firstIn(range);
    int last = lastIn(range);
    if (first == last) {
      return extents.get(first).iterator(range, access);
    }
    return new ChainedIterator(first, last) {
      @Override
      protected int partStartingBefore(byte[] key, boolean orAt) {
        return startingBefore(key, orAt);
      }

      @Override
      protected EntryIterator open(int index) {
        return extents.get(index).iterator(range, access);
      }
    };
  }

  /** The first stretch that lies wholly in a range, if any does. */
  public @Nullable FileStretch firstStretch(KeyRange range) {
    FileStretch found = null;
    for (int i = firstIn(range), last = lastIn(range); found == null && i <= last; i++) {
      found = FileStretch.firstIn(extents.get(i), range);
    }
    return found;
  }

  /** The part inside a range, which may be empty. Reads the blocks at the cuts. */
  public Run clip(KeyRange range) {
    List<Extent> kept = new ArrayList<>();
    collect(range, kept);
    return new Run(id, kept);
  }

  /** The part outside a range, which may be empty. Reads the blocks at the cuts. */
  public Run without(KeyRange range) {
    if (!overlaps(range)) {
      return this;
    }
    List<Extent> kept = new ArrayList<>();
    collect(new KeyRange(Bytes.EMPTY, range.from()), kept);
    if (range.to() != null) {
      collect(new KeyRange(range.to(), null), kept);
    }
    return new Run(id, kept);
  }

  private void collect(KeyRange range, List<Extent> into) {
    int last = lastIn(range);
    for (int i = firstIn(range); i <= last; i++) {
      Extent part = extents.get(i).clip(range);
      if (part != null) {
        into.add(part);
      }
    }
  }

  private int firstIn(KeyRange range) {
    int index = startingBefore(range.from(), true);
    return index < 0 || extents.get(index).range().endsBefore(range.from()) ? index + 1 : index;
  }

  private int lastIn(KeyRange range) {
    return range.to() == null ? extents.size() - 1 : startingBefore(range.to(), false);
  }

  private int startingBefore(byte[] key, boolean orAt) {
    int low = 0;
    int high = extents.size() - 1;
    while (low <= high) {
      int middle = (low + high) >>> 1;
      byte[] start = extents.get(middle).range().from();
      if (Bytes.compare(start, 0, start.length, key, 0, key.length) < (orAt ? 1 : 0)) {
        low = middle + 1;
      } else {
        high = middle - 1;
      }
    }
    return high;
  }

  private long sum(ToLongFunction<Extent> measure) {
    long total = 0;
    for (Extent extent : extents) {
      total += measure.applyAsLong(extent);
    }
    return total;
  }
}
