package io.atll.engine.policy;

import static org.assertj.core.api.Assertions.assertThat;

import io.atll.engine.option.Options;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChooserTest {
  private static final long SECOND = 1_000_000_000L;

  private final SplittableRandom random = new SplittableRandom(1);
  private final Chooser chooser = new Chooser(new Bandit(random), random);
  private final Task urgent = task(TaskKind.DRAIN, 1, "l0=1 depth=9 runs=1+1+1 heat=1", true);
  private final Task dull = task(TaskKind.MERGE, 2, "runs=9+50", false);

  @ParameterizedTest
  @ValueSource(
      strings = {"adaptive", "workload_guided", "energy_aware", "fixed_leveling", "fixed_tiering"})
  void noTaskStarvesBehindAnEndlessSupplyOfUrgentOnes(String policy) {
    Options options = Shapes.options("compaction_policy=" + policy);
    int waited = 0;
    while (waited < 4000 && !choose(options, 9, urgent, 0, dull, waited).equals(dull)) {
      waited++;
    }
    assertThat(waited).isBetween(30, policy.equals("energy_aware") ? 300 : 80);
  }

  @Test
  void inSafeModeDrainsComeFirstHoweverOldTheRestIs() {
    assertThat(choose(Shapes.options(""), 12, urgent, 0, dull, 9999)).isEqualTo(urgent);
  }

  @Test
  void ofTwoEquallyUrgentTasksTheSmallerGoesFirst() {
    Task small = task(TaskKind.MERGE, 3, "runs=1+2", false);
    assertThat(choose(Shapes.options("compaction_policy=workload_guided"), 0, dull, 0, small, 0))
        .isEqualTo(small);
  }

  @Test
  void theBanditCanBeSwappedForMostRunsFirst() {
    Task stacked = task(TaskKind.MERGE, 3, "runs=9+9+50", false);
    assertThat(choose(Shapes.options("compaction_picker=most_runs"), 0, dull, 0, stacked, 0))
        .isEqualTo(stacked);
  }

  @Test
  void dearerEnergyDefersLongerButNeverForGood() {
    long usual = Energy.deferralNanos(dull, Shapes.options(""));
    assertThat(Energy.deferralNanos(dull, Shapes.options("price_multiplier=2")))
        .isBetween(2 * usual - 2, 2 * usual + 2);
    assertThat(Energy.deferralNanos(dull, Shapes.options("power_source=battery battery_pct=10")))
        .isGreaterThan(9 * usual);
    assertThat(Energy.deferralNanos(dull, Shapes.options("carbon_multiplier=1000")))
        .isEqualTo(3600 * SECOND);
  }

  @Test
  void slowForegroundWorkEndsAnEnergyDeferral() {
    Options options = Shapes.options("compaction_policy=energy_aware");
    Admission admission = Admission.of(0, 0, options);
    assertThat(QueuedTask.of(dull, 0, new Conditions(admission, null, false), options).hold())
        .isEqualTo(QueuedTask.Hold.ENERGY);
    assertThat(QueuedTask.of(dull, 0, new Conditions(admission, null, true), options).hold())
        .isEqualTo(QueuedTask.Hold.NONE);
  }

  @Test
  void aCpuShareIsOfAllCores() {
    assertThat(new Budget(Long.MAX_VALUE, 10).nanosFor(1, SECOND, 2)).isEqualTo(5 * SECOND);
  }

  private Task choose(
      Options options, int level0Files, Task one, long oneWaited, Task other, long otherWaited) {
    Conditions conditions = new Conditions(Admission.of(level0Files, 0, options), null, false);
    List<QueuedTask> ready =
        Stream.of(
                QueuedTask.of(one, oneWaited * SECOND, conditions, options),
                QueuedTask.of(other, otherWaited * SECOND, conditions, options))
            .filter(queued -> queued.hold() == QueuedTask.Hold.NONE)
            .sorted(QueuedTask.ORDER)
            .toList();
    return chooser.choose(ready, conditions.admission(), options).task();
  }

  private static Task task(TaskKind kind, long slotId, String shape, boolean required) {
    SlotShape slot = Shapes.slot(slotId, shape);
    return Task.merging(kind, slot, slot.runCount(), required);
  }
}
