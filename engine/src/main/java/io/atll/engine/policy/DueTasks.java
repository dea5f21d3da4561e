package io.atll.engine.policy;

import io.atll.engine.option.Option;
import io.atll.engine.option.Options;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the work that is due: at most one task for each slot. */
public final class DueTasks {
  /**
   * Space merges begin when this much of the room under {@code max_space_amp} is used. The rest is
   * for L0, the log, and the waste that arrives while a merge runs.
   */
  private static final double SPACE_TRIGGER = 0.7;

  private static final double TOMBSTONE_TRIGGER = 0.25;
  private static final int FEWEST_TOMBSTONES = 1000;

  private final TreeShape tree;
  private final Options options;
  private final int level0Kept;
  private final boolean overSpace;
  private final Set<Long> wasteful;

  private DueTasks(TreeShape tree, Options options) {
    this.tree = tree;
    this.options = options;
    this.level0Kept = level0Kept(tree, options);
    this.overSpace = tree.spaceAmplification() > options.get(Option.MAX_SPACE_AMP);
    this.wasteful = wasteful(tree, options.get(Option.MAX_SPACE_AMP));
  }

  public static List<Task> in(TreeShape tree, Options options) {
    DueTasks rules = new DueTasks(tree, options);
    List<Task> due = new ArrayList<>();
    SlotShape previous = null;
    for (SlotShape slot : tree.slots()) {
      Task task = rules.guardTask(previous, slot);
      if (task == null) {
        task = rules.rewriteTask(slot);
      }
      if (task != null) {
        due.add(task);
      }
      previous = slot;
    }
    return due;
  }

  private @Nullable Task guardTask(@Nullable SlotShape previous, SlotShape slot) {
    long limit = options.get(Option.SLOT_SIZE);
    if (slot.bytes() > limit && slot.divisible()) {
      return new Task(TaskKind.SPLIT, slot, 0, 0, true);
    }
    // Halves of a split are each over half the limit, so they do not join again at once.
    if (previous != null
        && slot.joinable()
        && previous.pin() == slot.pin()
        && previous.inputBytes(previous.runCount()) + slot.inputBytes(slot.runCount())
            < limit / 2) {
      return new Task(TaskKind.JOIN, slot, 0, 0, true);
    }
    return null;
  }

  private @Nullable Task rewriteTask(SlotShape slot) {
    int bound = FanOut.bound(slot, options);
    boolean drains = slot.level0().depth() > level0Kept;
    boolean required = drains || slot.runCount() > bound;

    Task optional = optionalTask(slot, drains);
    if (!required) {
      return optional;
    }
    // One pass serves both ends: the task that must run goes as deep as the optional one would.
    int runs = BinomialCut.runsToMerge(slot, bound);
    if (optional != null && optional.kind() != TaskKind.RECLAIM && optional.runs() >= runs) {
      return Task.merging(optional.kind(), slot, optional.runs(), true);
    }
    return Task.merging(drains ? TaskKind.DRAIN : TaskKind.MERGE, slot, runs, true);
  }

  private @Nullable Task optionalTask(SlotShape slot, boolean drains) {
    SlotShape.Waste waste = slot.waste();
    boolean settling =
        tree.quiet() && slot.spaceAmplification() > options.get(Option.MAX_SPACE_AMP);
    if (waste.tombstones() >= Math.max(FEWEST_TOMBSTONES, waste.entries() * TOMBSTONE_TRIGGER)) {
      return Task.merging(TaskKind.TOMBSTONES, slot, slot.runCount(), overSpace);
    }
    if (waste.reclaimBytes() > 0 && waste.strandedBytes() >= waste.deadBytes()) {
      return new Task(TaskKind.RECLAIM, slot, 0, waste.reclaimBytes(), overSpace);
    }
    if (settling || wasteful.contains(slot.id())) {
      return Task.merging(TaskKind.SPACE, slot, slot.runCount(), overSpace);
    }
    int stacked = slot.runCount() + (tree.quiet() ? slot.level0().files() : drains ? 1 : 0);
    if (stacked > slot.kMax()) {
      int runs = Math.max(0, slot.runCount() + 1 - slot.kMax());
      if (slot.credit() >= slot.inputBytes(runs)) {
        return Task.merging(TaskKind.MERGE, slot, runs, false);
      }
    }
    return null;
  }

  /**
   * How many of the newest L0 files may stay. Never so many that writers would be held for good.
   */
  private static int level0Kept(TreeShape tree, Options options) {
    // After a drop, a few bytes of L0 can be all that keeps a large file on disk.
    double room = (tree.liveBytes() + tree.level0Bytes()) * (options.get(Option.MAX_SPACE_AMP) - 1);
    if (tree.level0StrandedBytes() > room
        || tree.level0Bytes() >= options.get(Option.MAX_L0_BYTES) / 2) {
      return 0;
    }
    int held = Math.min(options.get(Option.L0_THROTTLE_FILES), options.get(Option.MAX_L0_FILES));
    return Math.min(options.get(Option.L0_DRAIN_FILES), held - 1);
  }

  /**
   * The slots to merge whole so that the database is back under its space trigger.
   *
   * <p>The limit holds for the database and not for each slot, since a slot that is overwritten
   * often would be rewritten again and again to free bytes that are about to die anyway. Total
   * rewriting is least when slots merge at equal waste × age / size.
   */
  private static Set<Long> wasteful(TreeShape tree, double maxSpaceAmp) {
    double excess = tree.wastedBytes() - tree.liveBytes() * (maxSpaceAmp - 1) * SPACE_TRIGGER;
    if (excess <= 0) {
      return Set.of();
    }
    List<SlotShape> ranked = new ArrayList<>(tree.slots());
    ranked.sort(Comparator.comparingDouble(DueTasks::worthMerging).reversed());
    Set<Long> chosen = new HashSet<>();
    for (SlotShape slot : ranked) {
      if (excess > 0 && slot.waste().bytes() > 0) {
        chosen.add(slot.id());
        excess -= slot.waste().bytes();
      }
    }
    return chosen;
  }

  private static double worthMerging(SlotShape slot) {
    return (slot.spaceAmplification() - 1) * (slot.waste().age() + 1);
  }
}
