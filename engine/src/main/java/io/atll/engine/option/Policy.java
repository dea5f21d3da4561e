package io.atll.engine.option;

/** How compaction sets each slot's fan-out and orders its work. */
public enum Policy {
  /** Priority picks the kind of task, the bandit picks the slot, and {@code k_max} follows heat. */
  ADAPTIVE,
  /** Priority alone; the budgets shrink while foreground p99 is above its target. */
  WORKLOAD_GUIDED,
  /** Adaptive, deferring optional work while latency and space have slack. */
  ENERGY_AWARE,
  /** One run in every slot. */
  FIXED_LEVELING,
  /** Up to {@code k_global} runs in every slot. */
  FIXED_TIERING
}
