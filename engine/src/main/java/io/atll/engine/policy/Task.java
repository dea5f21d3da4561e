package io.atll.engine.policy;

/**
 * Work that is due on one slot. A task that merges takes the slot's whole part of L0 along.
 *
 * @param runs how many of the slot's newest runs it takes
 * @param bytes the estimated size of its input
 * @param required whether a bound depends on it; other tasks are optional and may be held back
 */
public record Task(TaskKind kind, SlotShape slot, int runs, long bytes, boolean required) {
  public static Task merging(TaskKind kind, SlotShape slot, int runs, boolean required) {
    return new Task(kind, slot, runs, slot.inputBytes(runs), required);
  }

  /** The benefit to readers: how many fewer runs and L0 files the slot will have. */
  public int runsRemoved() {
    return kind == TaskKind.RECLAIM || kind.movesGuard()
        ? 0
        : Math.max(0, runs + slot.level0().files() - 1);
  }
}
