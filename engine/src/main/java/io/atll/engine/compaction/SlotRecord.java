package io.atll.engine.compaction;

import io.atll.engine.api.KeyRange;
import io.atll.engine.api.StorageException;
import io.atll.engine.heat.SlotHeat.Counts;
import io.atll.engine.merge.DeadBytes;
import io.atll.engine.merge.FileUsage;
import io.atll.engine.option.Option;
import io.atll.engine.policy.SlotShape;
import io.atll.engine.slot.Run;
import io.atll.engine.slot.Slot;
import io.atll.engine.sstable.Extent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What compaction remembers of one slot while the database is open. Losing it costs some credit and
 * some estimates, never correctness. Guarded by the scheduler's lock.
 */
final class SlotRecord {
  private static final double DRAIN_ALPHA = 0.25;

  /** Or credit would go on leveling a slot long after its readers have left. */
  private static final double MOST_REWRITES_SAVED = 1.5;

  private Slot slot;
  private KeyRange measuredRange;

  /** By run id. Both cost a few block reads, and hold for as long as the run is unchanged. */
  private Map<Long, Part> level0Parts = Map.of();

  private Map<RunKey, Long> deadByRun = Map.of();

  private List<Long> runBytes = List.of();
  private SlotShape.Level0Part level0 = new SlotShape.Level0Part(0, 0, 0);
  private long deadBytes;
  private long strandedBytes;
  private long reclaimBytes;
  private long entries;
  private long tombstones;

  private Counts credited = Counts.NONE;
  private double credit;
  private double usualDrainBytes;
  private long mergedWholeAt;
  private long indivisibleBytes;
  private long bytesDrained;
  private long bytesWritten;

  private record Part(long bytes, long entries, long tombstones) {}

  private record RunKey(long id, long bytes) {}

  /** Starts the record of a slot that was last merged whole when so many bytes had been written. */
  SlotRecord(Slot slot, long mergedWholeAt) {
    this.slot = slot;
    this.measuredRange = slot.range();
    this.mergedWholeAt = mergedWholeAt;
  }

  Slot slot() {
    return slot;
  }

  long mergedWholeAt() {
    return mergedWholeAt;
  }

  /** Bytes that flushes and merges wrote for each byte that has come down from L0. */
  double writeAmplification() {
    return bytesDrained == 0 ? 0 : 1 + (double) bytesWritten / bytesDrained;
  }

  /** Takes in the slot as a new version has it. That version must be pinned. */
  void measure(Slot current, List<Run> l0, FileUsage usage) {
    slot = current;
    if (!slot.range().equals(measuredRange)) {
      measuredRange = slot.range();
      level0Parts = Map.of();
      usualDrainBytes = 0;
      indivisibleBytes = 0;
    }
    entries = 0;
    tombstones = 0;
    measureLevel0(l0);
    measureRuns(usage);
  }

  /**
   * Pays the slot for the reads since the last call.
   *
   * <p>Its part of L0 counts as the one run that it will become. So a slot that is read enough has
   * paid in advance, and stays at {@code k_max} through a drain without ever stacking a run.
   *
   * @param quiet whether L0 is there to stay, so that each of its files counts
   */
  void earnCredit(long perRun, boolean quiet) {
    Counts counts = slot.heat().counts();
    int above = quiet ? level0.files() : Math.min(1, level0.files());
    int extraAbove = Math.max(0, Math.min(above, runBytes.size() + above - slot.heat().kMax()));
    long extra =
        counts.extraRuns()
            - credited.extraRuns()
            + (counts.reads() - credited.reads()) * extraAbove;
    credited = counts;
    // Unlimited credit is enforced as a bound, and leaves no balance behind when it is turned off.
    double earned = perRun == Option.UNLIMITED ? 0 : (double) extra * perRun;
    credit = Math.min(credit + earned, MOST_REWRITES_SAVED * (slot.bytes() + level0.bytes()));
  }

  SlotShape shape(long bytesWrittenToDatabase) {
    SlotShape.Waste waste =
        new SlotShape.Waste(
            deadBytes,
            strandedBytes,
            reclaimBytes,
            entries,
            tombstones,
            bytesWrittenToDatabase - mergedWholeAt);
    return new SlotShape(
        slot.id(),
        runBytes,
        level0,
        waste,
        slot.heat().level().read(),
        slot.heat().kMax(),
        slot.pin(),
        (long) credit,
        (long) usualDrainBytes,
        !slot.boundary(),
        slot.bytes() > indivisibleBytes);
  }

  void recordWork(long drained, long written) {
    bytesDrained += drained;
    bytesWritten += written;
    if (drained > 0) {
      usualDrainBytes += (usualDrainBytes == 0 ? 1 : DRAIN_ALPHA) * (drained - usualDrainBytes);
    }
  }

  void spendCredit(long bytes) {
    credit = Math.max(0, credit - bytes);
  }

  void recordWholeMerge(long bytesWrittenToDatabase) {
    mergedWholeAt = bytesWrittenToDatabase;
  }

  /** Stops splits until the slot has grown. */
  void recordIndivisible() {
    indivisibleBytes = slot.bytes();
  }

  private void measureLevel0(List<Run> l0) {
    Map<Long, Part> parts = new HashMap<>();
    int files = 0;
    int depth = 0;
    long bytes = 0;
    for (int i = 0; i < l0.size(); i++) {
      Run run = l0.get(i);
      if (!run.overlaps(slot.range())) {
        continue;
      }
      Part part = level0Parts.get(run.id());
      if (part == null) {
        Run clipped = run.clip(slot.range());
        part = new Part(clipped.bytes(), clipped.entries(), clipped.tombstones());
      }
      parts.put(run.id(), part);
      if (part.entries > 0) {
        files++;
        depth = i + 1;
        bytes += part.bytes;
        entries += part.entries;
        tombstones += part.tombstones;
      }
    }
    level0Parts = parts;
    level0 = new SlotShape.Level0Part(files, bytes, depth);
  }

  private void measureRuns(FileUsage usage) {
    Map<RunKey, Long> dead = new HashMap<>();
    List<Long> sizes = new ArrayList<>();
    deadBytes = 0;
    strandedBytes = 0;
    reclaimBytes = 0;
    List<Run> runs = slot.runs();
    for (int i = 0; i < runs.size(); i++) {
      Run run = runs.get(i);
      RunKey key = new RunKey(run.id(), run.bytes());
      Long known = deadByRun.get(key);
      long caused = known != null ? known : estimateDead(run, runs.subList(i + 1, runs.size()));
      dead.put(key, caused);
      deadBytes += caused;
      sizes.add(key.bytes);
      entries += run.entries();
      tombstones += run.tombstones();
      for (Extent extent : run.extents()) {
        strandedBytes += usage.strandedBytes(extent);
        reclaimBytes += usage.isMostlyDead(extent) ? extent.bytes() : 0;
      }
    }
    deadBytes = Math.min(deadBytes, slot.bytes());
    deadByRun = dead;
    runBytes = List.copyOf(sizes);
  }

  /** An unreadable file must not hide the other slots. The merge that needs it will report it. */
  private static long estimateDead(Run run, List<Run> older) {
    try {
      return DeadBytes.causedBy(run, older);
    } catch (StorageException unreadable) {
      return 0;
    }
  }
}
