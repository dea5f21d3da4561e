package io.atll.engine.compaction;

import io.atll.engine.api.KeyRange;
import io.atll.engine.event.Work;
import io.atll.engine.option.Option;
import io.atll.engine.option.Options;
import io.atll.engine.policy.SlotShape;
import io.atll.engine.policy.Task;
import io.atll.engine.policy.TaskKind;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Brings the slots of a range to one run each, on the caller's thread and outside any budget or
 * pause.
 */
final class ManualCompaction {
  private final Scheduler scheduler;
  private final KeyRange range;
  private final Runnable checkCancelled;
  private Work work = Work.NONE;

  private ManualCompaction(Scheduler scheduler, KeyRange range, Runnable checkCancelled) {
    this.scheduler = scheduler;
    this.range = range;
    this.checkCancelled = checkCancelled;
  }

  static Work run(Scheduler scheduler, KeyRange range, Options options, Runnable checkCancelled) {
    ManualCompaction compaction = new ManualCompaction(scheduler, range, checkCancelled);
    compaction.sweep(ManualCompaction::merge);
    // A slot that the merges passed over may share files with one that they rewrote.
    compaction.sweep(ManualCompaction::reclaim);
    long limit = options.get(Option.SLOT_SIZE);
    compaction.sweep(
        slot ->
            slot.bytes() > limit && slot.divisible()
                ? new Task(TaskKind.SPLIT, slot, 0, 0, true)
                : null);
    return compaction.work;
  }

  private static @Nullable Task merge(SlotShape slot) {
    boolean clean =
        slot.runCount() <= 1 && slot.level0().files() == 0 && slot.waste().tombstones() == 0;
    return clean ? null : Task.merging(TaskKind.MANUAL, slot, slot.runCount(), true);
  }

  private static @Nullable Task reclaim(SlotShape slot) {
    return slot.waste().strandedBytes() == 0
        ? null
        : new Task(TaskKind.RECLAIM, slot, 0, slot.bytes(), true);
  }

  private Work perform(Job job) {
    try {
      return scheduler.run(job, bytes -> checkCancelled.run());
    } finally {
      scheduler.release(job);
    }
  }

  /** Goes by key and not by slot, since guards may come and go meanwhile. */
  private void sweep(Function<SlotShape, @Nullable Task> wanted) {
    byte[] key = range.from();
    while (key != null && !range.endsBefore(key)) {
      checkCancelled.run();
      Scheduler.Claim claim = scheduler.tryClaim(key, wanted);
      if (claim == null) {
        scheduler.awaitChange();
        continue;
      }
      Job job = claim.job();
      if (job != null) {
        Work done = perform(job);
        work = work.plus(done);
        // A split leaves halves to look at, and a job that did nothing met a new guard.
        if (job.task().kind() == TaskKind.SPLIT || done.bytesRead() + done.bytesMoved() == 0) {
          continue;
        }
      }
      key = claim.slotRange().to();
    }
  }
}
