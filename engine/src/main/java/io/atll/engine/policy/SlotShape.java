package io.atll.engine.policy;

import java.util.List;

/**
 * All that policy knows of one slot.
 *
 * @param runBytes the size of each run, newest first
 * @param pin the {@code k_max} that a user fixed, or 0
 * @param credit bytes of merging that reads have paid for
 * @param usualDrainBytes a moving average of what a drain brings the slot
 * @param joinable whether the guard between this slot and the one before may go
 * @param divisible false once a split has found no key to cut at
 */
public record SlotShape(
    long id,
    List<Long> runBytes,
    Level0Part level0,
    Waste waste,
    double heat,
    int kMax,
    int pin,
    long credit,
    long usualDrainBytes,
    boolean joinable,
    boolean divisible) {

  /**
   * The slot's share of L0.
   *
   * @param depth the place of the oldest of those files in L0, where the newest file is 1
   */
  public record Level0Part(int files, long bytes, int depth) {}

  /**
   * What a full merge would free, as estimated.
   *
   * @param deadBytes overwritten and deleted entries in the runs, and tombstones
   * @param strandedBytes the slot's share of what no extent covers in its files
   * @param reclaimBytes the size of the slot's extents in files that are mostly stranded
   * @param entries of every kind; this and {@code tombstones} count the slot's part of L0 too
   * @param age bytes written to the database since the slot was last merged whole
   */
  public record Waste(
      long deadBytes,
      long strandedBytes,
      long reclaimBytes,
      long entries,
      long tombstones,
      long age) {
    public long bytes() {
      return deadBytes + strandedBytes;
    }
  }

  public int runCount() {
    return runBytes.size();
  }

  /** The size of the runs, without the slot's part of L0. */
  public long bytes() {
    return newestBytes(runCount());
  }

  public long liveBytes() {
    return Math.max(0, bytes() - waste.deadBytes);
  }

  public double spaceAmplification() {
    return 1 + (double) waste.bytes() / Math.max(1, liveBytes());
  }

  /** The input of a task that takes the slot's part of L0 and so many of its newest runs. */
  public long inputBytes(int runs) {
    return level0.bytes + newestBytes(runs);
  }

  private long newestBytes(int runs) {
    long sum = 0;
    for (int i = 0; i < runs; i++) {
      sum += runBytes.get(i);
    }
    return sum;
  }
}
