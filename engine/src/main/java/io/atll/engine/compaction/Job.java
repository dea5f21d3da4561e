package io.atll.engine.compaction;

import io.atll.engine.api.KeyRange;
import io.atll.engine.manifest.PinnedVersion;
import io.atll.engine.manifest.VersionSet;
import io.atll.engine.merge.FileUsage;
import io.atll.engine.merge.MedianKey;
import io.atll.engine.merge.Merge;
import io.atll.engine.merge.MergePlan;
import io.atll.engine.option.Option;
import io.atll.engine.option.Options;
import io.atll.engine.policy.Task;
import io.atll.engine.policy.TaskKind;
import io.atll.engine.slot.Run;
import io.atll.engine.slot.Slot;
import io.atll.engine.slot.Version;
import io.atll.engine.sstable.Extent;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.function.Predicate;

/**
 * A task that has started. While it runs, no other job touches its range.
 *
 * @param slot as it was when the job started
 * @param range the slot's or, for a join, that of both slots
 */
record Job(Task task, SlotRecord record, Slot slot, KeyRange range, Origin origin) {
  private static final long SMALLEST_FILE = 256 << 10;
  private static final long ALWAYS_MOVED = 1 << 20;

  /** Who chose the task. */
  enum Origin {
    /** A caller, on whose thread it runs. */
    CALLER,
    PRIORITY,
    /** The bandit, which is owed a reward. */
    BANDIT
  }

  /**
   * What a job did.
   *
   * @param changed false if it found nothing to do, or that a commit had changed its slot's range
   * @param level0Files those it took a part of, {@code level0Bytes} in all
   */
  record Result(boolean changed, Merge.Outcome bytes, int level0Files, long level0Bytes) {
    static Result of(boolean changed) {
      return new Result(changed, Merge.Outcome.NONE, 0, 0);
    }
  }

  /** Does the work on the calling thread, with no lock held. */
  Result run(VersionSet versions, Options options, LongConsumer progress) {
    try (PinnedVersion pinned = versions.pin()) {
      Version base = pinned.version();
      Slot current = base.guards().slotFor(slot.guard());
      if (!current.range().equals(slot.range())) {
        return Result.of(false);
      }
      // Files of an eighth of a slot keep small what a split can strand.
      long fileBytes = Math.max(SMALLEST_FILE, options.get(Option.SLOT_SIZE) / 8);
      return switch (task.kind()) {
        case SPLIT -> Result.of(split(versions, current));
        case JOIN -> Result.of(join(versions));
        case RECLAIM -> reclaim(versions, base, current, fileBytes, progress);
        case DRAIN, MERGE, SPACE, TOMBSTONES, MANUAL -> {
          long leastMoved = Math.min(ALWAYS_MOVED, options.get(Option.MEMTABLE_SIZE) / 8);
          int runs = Math.min(task.runs(), current.runs().size());
          MergePlan plan = MergePlan.newest(base, current, runs, leastMoved);
          List<Run> drained =
              plan.inputs().stream()
                  .filter(input -> base.l0().stream().anyMatch(run -> run.id() == input.id()))
                  .toList();
          Merge.Outcome outcome = Merge.run(plan, base, versions, fileBytes, progress);
          yield new Result(
              true, outcome, drained.size(), drained.stream().mapToLong(Run::bytes).sum());
        }
      };
    }
  }

  private static boolean split(VersionSet versions, Slot slot) {
    byte[] key = MedianKey.of(slot);
    if (key != null) {
      versions.update(
          current ->
              current.guards().slotFor(key).range().equals(slot.range())
                  ? current.split(key, false)
                  : current);
    }
    return key != null;
  }

  private boolean join(VersionSet versions) {
    Version joined =
        versions.update(
            current -> {
              List<Slot> pair = current.guards().overlapping(range);
              boolean unchanged =
                  pair.size() == 2
                      && range.encloses(pair.get(0).range())
                      && pair.get(1).range().equals(slot.range())
                      && !pair.get(1).boundary();
              return unchanged ? current.join(slot.guard()) : current;
            });
    return joined.guards().withId(slot.id()) == null;
  }

  /** A required reclaim leaves nothing stranded; an optional one takes only mostly dead files. */
  private Result reclaim(
      VersionSet versions, Version base, Slot current, long fileBytes, LongConsumer progress) {
    FileUsage usage = new FileUsage(base);
    Predicate<Extent> chosen =
        task.required() ? extent -> usage.strandedBytes(extent) > 0 : usage::isMostlyDead;
    Merge.Outcome total = Merge.Outcome.NONE;
    for (Run run : current.runs()) {
      if (run.extents().stream().anyMatch(chosen)) {
        MergePlan plan = MergePlan.reclaiming(current, run, chosen);
        total = total.plus(Merge.run(plan, base, versions, fileBytes, progress));
      }
    }
    return new Result(total.bytesRead() > 0, total, 0, 0);
  }

  /** Whether the job leaves its slot with nothing dead. */
  boolean mergesWhole() {
    return task.kind() != TaskKind.RECLAIM
        && !task.kind().movesGuard()
        && task.runs() == slot.runs().size();
  }
}
