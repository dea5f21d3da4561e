package io.atll.engine.compaction;

import io.atll.engine.heat.Heat;
import io.atll.engine.heat.SlotHeat;
import io.atll.engine.heat.SlotHeat.Counts;
import io.atll.engine.option.Option;
import io.atll.engine.policy.SlotShape;
import io.atll.engine.policy.TreeShape;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Steps every slot's heat once for each {@code heat_interval}. Guarded by the scheduler's lock.
 *
 * <p>Stepping on each access instead would bring every slot that is read at all to a heat of 1.
 */
final class HeatSampler {
  private static final double MERGE_SAMPLE = 0.5;

  private final Surroundings engine;
  private final Survey survey;
  private final Set<SlotHeat> merged = new HashSet<>();
  private Map<SlotHeat, Counts> before = Map.of();
  private long sampledAt;

  private record Traffic(long reads, long writes, long scans, long bytes) {
    Traffic plus(Traffic other) {
      return new Traffic(
          reads + other.reads, writes + other.writes, scans + other.scans, bytes + other.bytes);
    }

    Heat against(Traffic all) {
      return new Heat(
          Heat.sample(reads, bytes, all.reads, all.bytes),
          Heat.sample(writes, bytes, all.writes, all.bytes),
          Heat.sample(scans, bytes, all.scans, all.bytes));
    }
  }

  HeatSampler(Surroundings engine, Survey survey) {
    this.engine = engine;
    this.survey = survey;
    sampledAt = engine.clock().nanos();
  }

  /** Takes the samples that are due, and says whether there were any. */
  boolean sample(TreeShape tree) {
    long interval = engine.options().get(Option.HEAT_INTERVAL).toNanos();
    long steps = (engine.clock().nanos() - sampledAt) / interval;
    if (steps == 0) {
      return false;
    }
    sampledAt += steps * interval;
    merged.clear();

    Map<SlotHeat, Counts> now = new HashMap<>();
    List<Traffic> traffic = new ArrayList<>();
    Traffic all = new Traffic(0, 0, 0, 0);
    for (SlotShape slot : tree.slots()) {
      SlotHeat heat = heatOf(slot);
      Counts counts = heat.counts();
      Counts old = before.getOrDefault(heat, Counts.NONE);
      now.put(heat, counts);
      Traffic own =
          new Traffic(
              counts.reads() - old.reads(),
              counts.writes() - old.writes(),
              counts.scans() - old.scans(),
              slot.inputBytes(slot.runCount()));
      traffic.add(own);
      all = all.plus(own);
    }
    before = now;

    // Intervals that went by unsampled all get this sample, which is one step with a larger alpha.
    double kept = 1 - engine.options().get(Option.HEAT_ALPHA);
    double alpha = 1 - Math.pow(kept, (double) steps);
    for (int i = 0; i < traffic.size(); i++) {
      SlotHeat heat = heatOf(tree.slots().get(i));
      heat.setLevel(heat.level().toward(traffic.get(i).against(all), alpha));
    }
    return true;
  }

  /**
   * Feeds the sample of a finished merge, at most once in an interval: more often, and a hot slot's
   * own merges would cool it out of leveling.
   */
  void sampleMerge(SlotHeat heat) {
    if (merged.add(heat)) {
      Heat level = heat.level();
      Heat sample = new Heat(MERGE_SAMPLE, level.write(), level.scan());
      heat.setLevel(level.toward(sample, engine.options().get(Option.HEAT_ALPHA)));
    }
  }

  private SlotHeat heatOf(SlotShape slot) {
    return survey.record(slot.id()).slot().heat();
  }
}
