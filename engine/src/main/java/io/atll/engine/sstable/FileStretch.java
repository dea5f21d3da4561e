package io.atll.engine.sstable;

import io.atll.engine.api.EntryBuffer;
import io.atll.engine.api.KeyRange;
import io.atll.engine.api.StorageException;
import io.atll.engine.api.Stretch;
import io.atll.engine.api.SummaryFilter;
import io.atll.engine.entry.EntryIterator;
import io.atll.engine.entry.Sweep;
import org.jspecify.annotations.Nullable;

/** One scan's hold on a stretch that lies wholly in an extent. */
public final class FileStretch implements Stretch {
  private final Extent extent;
  private final BlockIndex index;
  private final int number;
  private final Stretches.Mark mark;
  private final KeyRange range;
  private final StretchCache cache;
  private BlockAccess access = BlockAccess.UNCACHED;
  private boolean revisited;
  private @Nullable EntryBuffer entries;

  private FileStretch(Extent extent, BlockIndex index, int number, KeyRange range) {
    this.extent = extent;
    this.index = index;
    this.number = number;
    this.mark = index.stretches().get(number);
    this.range = range;
    this.cache = extent.file().stretchCache(index);
  }

  /** The first stretch of an extent that lies wholly in a range, if any does. */
  public static @Nullable FileStretch firstIn(Extent extent, KeyRange within) {
    KeyRange part = extent.range().intersect(within);
    if (part.isEmpty()) {
      return null;
    }
    BlockIndex index = extent.file().index();
    int number = index.stretches().firstFrom(index.findBefore(part.from()) + 1);
    if (number == index.stretches().count()) {
      return null;
    }
    Stretches.Mark mark = index.stretches().get(number);
    int after = mark.lastBlock() + 1;
    byte[] end = after < index.count() ? index.bound(after) : index.stretches().end();
    KeyRange range = new KeyRange(index.bound(mark.firstBlock()), end);
    return !range.isEmpty() && part.encloses(range)
        ? new FileStretch(extent, index, number, range)
        : null;
  }

  /** The span of keys in which the file has just these entries. */
  public KeyRange range() {
    return range;
  }

  public boolean isRuledOutBy(SummaryFilter filter) {
    return index.stretches().rulesOut(mark, filter);
  }

  /** Says that a scan is about to use it, and how that scan gets its blocks. */
  public void visit(BlockAccess scanAccess) {
    access = scanAccess;
    revisited = cache.visit(number);
  }

  @Override
  public int size() {
    int after = mark.lastBlock() + 1;
    return index.entriesBefore(after)
        - index.entriesBefore(mark.firstBlock())
        - (index.tombstonesBefore(after) - index.tombstonesBefore(mark.firstBlock()));
  }

  @Override
  public EntryBuffer read() {
    if (entries == null) {
      EntryBuffer all = new EntryBuffer(size() + 1, true, true);
      EntryIterator walk = extent.iterator(range, access);
      if (new Sweep(all, size() + 1).run(walk, walk.first()) != null || all.size() != size()) {
        throw StorageException.damaged(extent.file().describe(), "its index miscounts a stretch");
      }
      entries = all;
    }
    return entries;
  }

  @Override
  public boolean isRevisited() {
    return revisited;
  }

  @Override
  public @Nullable Object kept(Object name) {
    return cache.get(name, number);
  }

  @Override
  public void keep(Object name, Object derived, int bytes) {
    cache.put(name, number, derived, bytes);
  }
}
