package io.atll.engine.compaction;

import io.atll.engine.event.Amplification;
import io.atll.engine.event.Event;
import io.atll.engine.policy.Budget;
import io.atll.engine.policy.Conditions;
import io.atll.engine.policy.TreeShape;
import io.atll.engine.telemetry.Meter;
import io.atll.engine.telemetry.Meter.Reading;
import java.time.LocalTime;

/**
 * Reads the meters each second, and says what conditions and budget follow from them.
 *
 * <p>Sampling needs the scheduler's lock; {@link #conditions} and {@link #budget} do not.
 */
final class Monitor {
  static final long SECOND = 1_000_000_000L;

  private final Surroundings engine;
  private final Survey survey;
  private final WriteGate gate;
  private volatile Reading reads = Reading.IDLE;
  private volatile Reading writes = Reading.IDLE;
  private volatile double latencyShare = 1;
  private Reading lastReads = Reading.IDLE;
  private Reading lastWrites = Reading.IDLE;
  private long sampledAt;
  private long stalledBefore;
  private double stallShare;

  Monitor(Surroundings engine, Survey survey, WriteGate gate) {
    this.engine = engine;
    this.survey = survey;
    this.gate = gate;
    sampledAt = engine.clock().nanos();
  }

  /** Publishes a sample if the last one is at least so old. */
  void sample(TreeShape tree, long leastNanos) {
    long elapsed = engine.clock().nanos() - sampledAt;
    if (elapsed < leastNanos) {
      return;
    }
    sampledAt += elapsed;
    reads = engine.telemetry().reads().endInterval(elapsed);
    writes = engine.telemetry().writes().endInterval(elapsed);
    lastReads = carried(lastReads, reads);
    lastWrites = carried(lastWrites, writes);
    double share = latencyShare;
    latencyShare = Budget.nextLatencyShare(share, conditions().slow());

    long stalled = gate.stalledNanos();
    stallShare = Math.min(1, (double) (stalled - stalledBefore) / elapsed);
    stalledBefore = stalled;
    gate.reportDelays();
    engine.events().publish(state(tree, reads, writes));
  }

  /** The state now. An idle second leaves the latencies of the last busy one in it. */
  Event.Sample current(TreeShape tree) {
    return state(tree, lastReads, lastWrites);
  }

  Conditions conditions() {
    LocalTime time = LocalTime.ofInstant(engine.clock().now(), engine.clock().zone());
    return Conditions.of(gate.admission(), time, reads, writes, engine.options());
  }

  Budget budget() {
    return Budget.effective(conditions(), latencyShare, engine.options());
  }

  private Event.Sample state(TreeShape tree, Reading ofReads, Reading ofWrites) {
    Meter readMeter = engine.telemetry().reads();
    Amplification amplification =
        new Amplification(
            Amplification.ratio(
                engine.versions().directory().bytesWritten(), engine.bytesCommitted()),
            Amplification.ratio(readMeter.amount(), readMeter.operations()),
            Math.max(
                1, Amplification.ratio(survey.fileBytes(), tree.liveBytes() + tree.level0Bytes())));
    return new Event.Sample(
        engine.clock().now(),
        ofReads,
        ofWrites,
        tree.level0Files(),
        tree.level0Bytes(),
        stallShare,
        amplification);
  }

  private static Reading carried(Reading last, Reading now) {
    return now.perSecond() > 0 ? now : new Reading(0, last.p50(), last.p95(), last.p99());
  }
}
