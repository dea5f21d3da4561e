package io.atll.engine.heat;

import java.util.concurrent.atomic.LongAdder;

/**
 * The live counters of one slot, carried from version to version.
 *
 * <p>Readers add to them with no lock. Only compaction sets the heat and {@code k_max}.
 */
public final class SlotHeat {
  private final LongAdder pointReads = new LongAdder();
  private final LongAdder scans = new LongAdder();
  private final LongAdder writes = new LongAdder();
  private final LongAdder runsVisited = new LongAdder();
  private final LongAdder extraRuns = new LongAdder();
  private volatile Heat level;
  private volatile int kMax = Integer.MAX_VALUE;

  /**
   * Totals since the slot was made or the database opened.
   *
   * @param extraRuns visits beyond {@code k_max}, which earn level credit
   */
  public record Counts(long pointReads, long scans, long writes, long runsVisited, long extraRuns) {
    public static final Counts NONE = new Counts(0, 0, 0, 0, 0);

    public long reads() {
      return pointReads + scans;
    }
  }

  public SlotHeat(Heat level) {
    this.level = level;
  }

  /** Counts a point read that consulted so many runs below L0, if only their filters. */
  public void recordRead(int runs) {
    pointReads.increment();
    recordVisits(runs);
  }

  /** Counts a scan that entered the slot and opened so many runs below L0. */
  public void recordScan(int runs) {
    scans.increment();
    recordVisits(runs);
  }

  public void recordWrites(int count) {
    writes.add(count);
  }

  /** Fresh counters at the same heat, for the other half of a split. */
  public SlotHeat fork() {
    SlotHeat half = new SlotHeat(level);
    half.kMax = kMax;
    return half;
  }

  public Counts counts() {
    return new Counts(
        pointReads.sum(), scans.sum(), writes.sum(), runsVisited.sum(), extraRuns.sum());
  }

  public Heat level() {
    return level;
  }

  public void setLevel(Heat level) {
    this.level = level;
  }

  /** The runs that a read may visit without earning credit. */
  public int kMax() {
    return kMax;
  }

  public void setKMax(int kMax) {
    this.kMax = kMax;
  }

  private void recordVisits(int runs) {
    if (runs > 0) {
      runsVisited.add(runs);
      int extra = runs - kMax;
      if (extra > 0) {
        extraRuns.add(extra);
      }
    }
  }
}
