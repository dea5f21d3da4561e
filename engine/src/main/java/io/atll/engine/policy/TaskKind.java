package io.atll.engine.policy;

/** Why a task runs. All but the last two rewrite files. */
public enum TaskKind {
  /** Moves a slot's part of L0 into its runs. */
  DRAIN,
  /** Brings a slot down to its {@code k_max}. */
  MERGE,
  /** Merges a whole slot, to drop overwritten entries. */
  SPACE,
  /** Merges a whole slot, to drop tombstones. */
  TOMBSTONES,
  /** Rewrites what is still live in mostly dead files. */
  RECLAIM,
  /** Merges a whole slot because a user asked. */
  MANUAL,
  SPLIT,
  JOIN;

  /** Whether the task merges runs for its own sake, and not just to make room for L0. */
  public boolean isMerge() {
    return this == MERGE || this == SPACE || this == TOMBSTONES || this == MANUAL;
  }

  /** Whether the task changes only the manifest. */
  public boolean movesGuard() {
    return this == SPLIT || this == JOIN;
  }
}
