package io.atll.engine.sstable;

import static java.util.Objects.requireNonNull;

import io.atll.engine.api.KeyRange;
import io.atll.engine.api.StorageException;
import io.atll.engine.codec.KeyHash;
import io.atll.engine.entry.Entry;
import io.atll.engine.entry.EntryIterator;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The part of a table file that lies in a key range.
 *
 * <p>The range is tight, from the first key to just after the last, and the counts are exact; only
 * for a part of a damaged file are they upper bounds.
 *
 * @param bytes its share of the file's size
 * @param sequence for entries that were written before their commit had a number; else 0
 */
public record Extent(
    TableFile file, KeyRange range, long bytes, long entries, long tombstones, long sequence) {

  /** The first key that a data block may hold, and the block's size on disk. */
  public record BlockStart(byte[] key, int bytes) {}

  public Extent withSequence(long newSequence) {
    return new Extent(file, range, bytes, entries, tombstones, newSequence);
  }

  /** Looks up a key of the range, whose {@link KeyHash} is given. */
  public @Nullable Entry get(byte[] key, long hash, BlockAccess access) {
    return file.mayContain(hash) ? new TableIterator(file, range, sequence, access).get(key) : null;
  }

  public EntryIterator iterator(KeyRange within, BlockAccess access) {
    return new TableIterator(file, range.intersect(within), sequence, access);
  }

  /** The blocks that overlap a range, from the index alone. The keys ascend and are in range. */
  public List<BlockStart> blockStarts(KeyRange within) {
    KeyRange part = range.intersect(within);
    if (part.isEmpty()) {
      return List.of();
    }
    BlockIndex index = file.index();
    List<BlockStart> starts = new ArrayList<>();
    int first = Math.max(0, index.find(part.from()));
    int last = index.findBefore(part.to());
    for (int block = first; block <= last; block++) {
      byte[] key = block == first ? part.from() : index.bound(block);
      starts.add(new BlockStart(key, index.storedBytes(block)));
    }
    return starts;
  }

  /** The size on disk of the blocks that overlap a range, from the index alone. */
  public long blockBytes(KeyRange within) {
    KeyRange part = range.intersect(within);
    if (part.isEmpty()) {
      return 0;
    }
    BlockIndex index = file.index();
    return index.position(index.findBefore(part.to()) + 1)
        - index.position(Math.max(0, index.find(part.from())));
  }

  /**
   * Adds a key each time the blocks that overlap a range have made up so many more bytes, though
   * not inside a stretch.
   *
   * @param carried the bytes before this extent since the last key
   * @return the bytes since the last key
   */
  public long addCuts(KeyRange within, long step, long carried, List<byte[]> cuts) {
    KeyRange part = range.intersect(within);
    long sinceCut = carried;
    if (!part.isEmpty()) {
      BlockIndex index = file.index();
      int first = Math.max(0, index.find(part.from()));
      int last = index.findBefore(part.to());
      for (int block = first; block <= last; block++) {
        if (sinceCut >= step && !index.stretches().isInside(block)) {
          cuts.add(block == first ? part.from() : index.bound(block));
          sinceCut = 0;
        }
        sinceCut += index.storedBytes(block);
      }
    }
    return sinceCut;
  }

  /** The part that lies in a range, or null if that has no entry. Reads the blocks at the cuts. */
  public @Nullable Extent clip(KeyRange within) {
    if (within.encloses(range)) {
      return this;
    }
    KeyRange part = range.intersect(within);
    if (part.isEmpty()) {
      return null;
    }
    try {
      return measure(part);
    } catch (StorageException e) {
      if (e.reason() != StorageException.Reason.DAMAGED) {
        throw e;
      }
      // A damaged table can still be dropped, and its neighbours split off.
      return new Extent(file, part, bytes, entries, tombstones, sequence);
    }
  }

  /** Whether the file holds just the keys that this record says. */
  public boolean matchesFile() {
    Extent found = measure(range);
    return found != null
        && found.range.equals(range)
        && found.entries == entries
        && found.tombstones == tombstones;
  }

  private @Nullable Extent measure(KeyRange part) {
    EntryIterator ends = iterator(part, BlockAccess.CACHED);
    Entry first = ends.first();
    if (first == null) {
      return null;
    }
    byte[] firstKey = first.copyKey();
    KeyRange tight = KeyRange.closed(firstKey, requireNonNull(ends.seekBefore(null)).copyKey());
    BlockIndex index = file.index();
    Totals before = totalsBefore(index, tight.from());
    Totals through = totalsBefore(index, requireNonNull(tight.to()));
    double share = (through.dataBytes - before.dataBytes) / index.position(index.count());
    return new Extent(
        file,
        tight,
        Math.max(1, Math.round(share * file.size())),
        through.entries - before.entries,
        through.tombstones - before.tombstones,
        sequence);
  }

  private record Totals(double dataBytes, long entries, long tombstones) {}

  /** What the file holds before a key, counting a cut block's bytes by its entries. */
  private Totals totalsBefore(BlockIndex index, byte[] key) {
    int block = Math.max(0, index.find(key));
    KeyRange head = new KeyRange(index.bound(block), key);
    EntryIterator walk = new TableIterator(file, head, sequence, BlockAccess.CACHED);
    long passed = 0;
    long deleted = 0;
    for (Entry entry = walk.first(); entry != null; entry = walk.next()) {
      passed++;
      deleted += entry.isTombstone() ? 1 : 0;
    }
    double fraction =
        (double) passed / (index.entriesBefore(block + 1) - index.entriesBefore(block));
    return new Totals(
        index.position(block) + fraction * index.storedBytes(block),
        index.entriesBefore(block) + passed,
        index.tombstonesBefore(block) + deleted);
  }
}
