package io.atll.sql.sys;

import io.atll.engine.event.Event;
import io.atll.sql.catalog.SystemTable;
import io.atll.sql.catalog.VirtualTable;

/** The tables of recent events, oldest first. */
final class EventTables {
  static final VirtualTable COMPACTIONS =
      events("compactions", "A finished task", Event.Compaction.class)
          .choice("kind", Event.Compaction::kind)
          .bigint("slot_id", Event.Compaction::slotId)
          .integer("l0_files", Event.Compaction::level0Files)
          .integer("runs_before", Event.Compaction::runsBefore)
          .integer("runs_after", Event.Compaction::runsAfter)
          .real("heat_before", Event.Compaction::heatBefore)
          .real("heat_after", Event.Compaction::heatAfter)
          .integer("k_max", Event.Compaction::kMax)
          .bigint("bytes_read", task -> task.work().bytesRead())
          .bigint("bytes_written", task -> task.work().bytesWritten())
          .bigint("bytes_moved", task -> task.work().bytesMoved())
          .millis("duration_ms", Event.Compaction::nanos)
          .millis("cpu_ms", task -> task.work().cpuNanos())
          .real("joules", task -> task.work().joules());

  static final VirtualTable BANDIT_SELECTION =
      events("bandit_selection", "A pick of the bandit", Event.Selection.class)
          .bigint("slot_id", Event.Selection::slotId)
          .choice("kind", Event.Selection::kind)
          .integer("candidates", selection -> selection.pick().candidates())
          .flag("explored", selection -> selection.pick().explored())
          // An untried arm's score is infinite, which would spoil every average of the column.
          .realOrNull(
              "ucb_score",
              selection ->
                  Double.isFinite(selection.pick().score()) ? selection.pick().score() : null)
          .real("avg_reward", selection -> selection.pick().averageReward())
          .bigint("selection_count", selection -> selection.pick().selections());

  static final VirtualTable BANDIT_REWARD =
      events("bandit_reward", "The measured reward for a pick", Event.Reward.class)
          .bigint("slot_id", Event.Reward::slotId)
          .real("reward", Event.Reward::reward)
          .real("scaled_reward", Event.Reward::scaled)
          .bigint("bytes_written", Event.Reward::bytesWritten)
          .real("heat_score", Event.Reward::heat);

  static final VirtualTable STALLS =
      events("stalls", "A time when writers were delayed or stopped", Event.Stall.class)
          .choice("admission_mode", Event.Stall::mode)
          .choice("reason", Event.Stall::reason)
          .millis("duration_ms", Event.Stall::nanos)
          .integer("l0_files", Event.Stall::level0Files)
          .flag("timed_out", Event.Stall::timedOut);

  private EventTables() {}

  private static <E extends Event> SystemTable<E> events(
      String name, String description, Class<E> kind) {
    return new SystemTable<E>(
            name, description, context -> context.engine().compaction().events().recent(kind))
        .time("timestamp", Event::time);
  }
}
