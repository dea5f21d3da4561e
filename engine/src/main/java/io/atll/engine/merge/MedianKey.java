package io.atll.engine.merge;

import io.atll.engine.entry.Entry;
import io.atll.engine.entry.MergingIterator;
import io.atll.engine.slot.Slot;
import io.atll.engine.sstable.BlockAccess;
import io.atll.engine.sstable.Extent.BlockStart;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds where to split a slot, reading one block of each run. */
public final class MedianKey {
  private MedianKey() {}

  /** The stored key that best halves the slot's bytes, or null if it cannot be divided. */
  public static byte @Nullable [] of(Slot slot) {
    List<BlockStart> blocks =
        slot.runs().stream()
            .flatMap(run -> run.extents().stream())
            .flatMap(extent -> extent.blockStarts(slot.range()).stream())
            .sorted(Comparator.comparing(BlockStart::key, Arrays::compareUnsigned))
            .toList();
    long total = blocks.stream().mapToLong(BlockStart::bytes).sum();
    byte[] best = null;
    long leastImbalance = Long.MAX_VALUE;
    long before = 0;
    for (int i = 1; i < blocks.size(); i++) {
      before += blocks.get(i - 1).bytes();
      long imbalance = Math.abs(total - 2 * before);
      byte[] key = blocks.get(i).key();
      if (imbalance < leastImbalance && !Arrays.equals(key, blocks.get(i - 1).key())) {
        best = key;
        leastImbalance = imbalance;
      }
    }
    return best == null ? null : firstKeyFrom(slot, best);
  }

  /** An index holds shortened keys, and a guard should be a whole one that users can read. */
  private static byte @Nullable [] firstKeyFrom(Slot slot, byte[] bound) {
    Entry entry =
        MergingIterator.of(
                slot.runs().stream()
                    .map(run -> run.iterator(slot.range(), BlockAccess.CACHED))
                    .toList())
            .seek(bound);
    return entry == null ? null : entry.copyKey();
  }
}
