package io.atll.engine.merge;

import io.atll.engine.api.KeyRange;
import io.atll.engine.entry.Entry;
import io.atll.engine.entry.EntryIterator;
import io.atll.engine.slot.Run;
import io.atll.engine.sstable.BlockAccess;
import io.atll.engine.sstable.Extent;
import java.util.List;

/**
 * Estimates the bytes that one run makes dead.
 *
 * <p>Sizes alone cannot tell new keys from overwrites, and treating a load as waste would rewrite
 * it over and over. So a sample of the run's keys is put to the filters of the runs beneath it.
 */
public final class DeadBytes {
  private static final int SAMPLED_BLOCKS = 32;
  private static final int KEYS_PER_BLOCK = 16;
  private static final int MOST_BYTES_PER_TOMBSTONE = 24;

  private DeadBytes() {}

  /** The run's tombstones, and the entries that it hides in the older runs, given newest first. */
  public static long causedBy(Run run, List<Run> older) {
    double perTombstone = Math.min(MOST_BYTES_PER_TOMBSTONE, (double) run.bytes() / run.entries());
    long own = (long) Math.ceil(run.tombstones() * perTombstone);
    if (older.isEmpty()) {
      return own;
    }
    List<byte[]> starts =
        run.extents().stream()
            .flatMap(extent -> extent.blockStarts(KeyRange.ALL).stream())
            .map(Extent.BlockStart::key)
            .toList();
    int blocks = Math.min(SAMPLED_BLOCKS, starts.size());
    int sampled = 0;
    double hidden = 0;
    for (int i = 0; i < blocks; i++) {
      int block = (int) ((i + 0.5) * starts.size() / blocks);
      byte[] end = block + 1 < starts.size() ? starts.get(block + 1) : null;
      EntryIterator entries =
          run.iterator(new KeyRange(starts.get(block), end), BlockAccess.UNCACHED);
      int left = KEYS_PER_BLOCK * SAMPLED_BLOCKS / blocks;
      for (Entry entry = entries.first(); entry != null && left-- > 0; entry = entries.next()) {
        sampled++;
        hidden += hiddenBy(entry, older);
      }
    }
    return own + (long) (hidden / Math.max(1, sampled) * run.entries());
  }

  /** The size of the next older entry with the same key, taken as the average in its extent. */
  private static double hiddenBy(Entry entry, List<Run> older) {
    byte[] key = entry.copyKey();
    long hash = entry.keyHash();
    for (Run run : older) {
      Extent extent = run.extentFor(key);
      if (extent != null && extent.file().mayContain(hash)) {
        return (double) extent.bytes() / extent.entries();
      }
    }
    return 0;
  }
}
