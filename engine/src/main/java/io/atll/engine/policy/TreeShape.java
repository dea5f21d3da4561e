package io.atll.engine.policy;

import java.util.List;

/**
 * All that policy knows of the tree.
 *
 * @param slots in key order
 * @param level0StrandedBytes the parts of L0 files that have been drained or dropped
 * @param quiet whether writes have all but stopped, so that waiting for more gains nothing
 */
public record TreeShape(
    List<SlotShape> slots,
    int level0Files,
    long level0Bytes,
    long level0StrandedBytes,
    boolean quiet) {
  public long liveBytes() {
    return slots.stream().mapToLong(SlotShape::liveBytes).sum();
  }

  public long wastedBytes() {
    return slots.stream().mapToLong(slot -> slot.waste().bytes()).sum();
  }

  /** Stored bytes per live byte, below L0. */
  public double spaceAmplification() {
    return 1 + (double) wastedBytes() / Math.max(1, liveBytes());
  }
}
