package io.atll.engine.event;

import io.atll.engine.policy.Admission;
import io.atll.engine.policy.Bandit;
import io.atll.engine.policy.TaskKind;
import io.atll.engine.telemetry.Meter;
import java.time.Instant;

/** Something that compaction did or saw. */
public sealed interface Event {
  /** When it happened or, if it took time, ended. */
  Instant time();

  /** The bandit picked a slot. */
  record Selection(Instant time, long slotId, TaskKind kind, Bandit.Pick pick) implements Event {}

  /**
   * The bandit was rewarded for a pick.
   *
   * @param scaled the reward against recent ones, from 0 to 1
   */
  record Reward(
      Instant time, long slotId, double reward, double scaled, long bytesWritten, double heat)
      implements Event {}

  /** A task finished. Runs are counted below L0. */
  record Compaction(
      Instant time,
      TaskKind kind,
      long slotId,
      int level0Files,
      int runsBefore,
      int runsAfter,
      double heatBefore,
      double heatAfter,
      int kMax,
      Work work,
      long nanos)
      implements Event {}

  /**
   * Writers were delayed or stopped. Those that follow closely on one another are one event.
   *
   * @param nanos how long writers waited, in all
   * @param timedOut whether a write failed
   */
  record Stall(
      Instant time,
      Admission.Mode mode,
      Admission.Limit reason,
      int level0Files,
      long nanos,
      boolean timedOut)
      implements Event {}

  /**
   * The state of the database, taken each second.
   *
   * @param stallShare the part of that second for which writers were held
   */
  record Sample(
      Instant time,
      Meter.Reading reads,
      Meter.Reading writes,
      int level0Files,
      long level0Bytes,
      double stallShare,
      Amplification amplification)
      implements Event {}
}
