package io.atll.engine.merge;

import io.atll.engine.slot.Slot;
import io.atll.engine.sstable.Extent.BlockStart;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds where to split a slot, from block indexes alone. */
public final class MedianKey {
  private MedianKey() {}

  /** The block boundary that best halves the slot's bytes, or null if it has none inside. */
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
    return best;
  }
}
