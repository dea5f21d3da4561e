package io.atll.engine.compaction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.atll.engine.event.Event;
import io.atll.engine.event.Work;
import io.atll.engine.policy.Budget;
import io.atll.engine.policy.QueuedTask;
import io.atll.engine.policy.QueuedTask.Hold;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BudgetTest {
  @RegisterExtension final Rig rig = new Rig();

  @ParameterizedTest
  @CsvSource({"none, 102400", "13:00-14:00, 102400", "11:00-13:00, 25600"})
  void theIoBudgetHoldsAndAPeakWindowShrinksIt(String window, double bytesPerSecond) {
    rig.stackRuns(0, 3000, 3);
    rig.set("compaction_io_budget", "100KB", "peak_windows", window, "k_global", "1");
    double seconds = rig.clock.timeFor(rig::settle).toNanos() / 1e9;
    Work work = lastWork();
    assertThat((work.bytesRead() + work.bytesWritten()) / seconds)
        .isCloseTo(bytesPerSecond, withinPercentage(0.1));
  }

  @Test
  void theCpuBudgetHolds() {
    rig.stackRuns(0, 3000, 3);
    rig.clock.cpuNanosPerLook = 1_000_000;
    rig.set("compaction_cpu_pct", "5", "k_global", "1");
    long elapsed = rig.clock.timeFor(rig::settle).toNanos();
    // The five strides of 64KB and the end of the merge each used a millisecond or more.
    assertThat(elapsed * Runtime.getRuntime().availableProcessors() * 0.05)
        .isBetween(5e6, (double) lastWork().cpuNanos());
  }

  @Test
  void aPauseEndsATaskThatWaitsOnItsBudget() {
    rig.stackRuns(0, 3000, 3);
    rig.set("compaction_io_budget", "1KB", "k_global", "1");
    rig.clock.whileAsleep = () -> rig.set("compaction_enabled", "false");
    assertThat(rig.clock.timeFor(rig::settle)).isLessThan(Duration.ofSeconds(1));
    assertThat(rig.slotOf(0).runs()).hasSize(3);
    assertThat(rig.compactor().queue()).extracting(QueuedTask::hold).containsExactly(Hold.PAUSED);
    assertThat(rig.compactor().status().lastFailure()).isNull();
  }

  @Test
  void workloadGuidedShrinksTheBudgetWhileReadsAreSlow() {
    rig.set("compaction_policy", "workload_guided", "compaction_io_budget", "8MB");
    rig.clock.nanosPerLook = 5_000_000;
    for (int second = 0; second < 2; second++) {
      rig.read(0, 9, 10);
      rig.tick();
    }
    rig.clock.nanosPerLook = 0;
    assertThat(rig.events(Event.Sample.class).get(0).reads().p99())
        .isCloseTo(5_000_000, withinPercentage(2));
    assertThat(rig.compactor().status().effective()).isEqualTo(new Budget(2 << 20, 25));

    for (int second = 0; second < 8; second++) {
      rig.read(0, 9, 10);
      rig.tick();
    }
    assertThat(rig.compactor().status().effective()).isEqualTo(new Budget(8 << 20, 100));
  }

  @ParameterizedTest
  @CsvSource({"energy_aware, none, ENERGY", "adaptive, 11:00-13:00, PEAK_WINDOW"})
  void deferredWorkRunsInTheEnd(String policy, String window, Hold hold) {
    earnAMerge(policy, window);
    assertThat(rig.compactor().queue()).extracting(QueuedTask::hold).containsExactly(hold);

    for (int minute = 0; minute <= 60; minute++) {
      rig.read(0, 300, 1);
      rig.clock.advance(Duration.ofMinutes(1));
      rig.settle();
    }
    assertThat(rig.slotOf(0).runs()).hasSize(1);
    assertThat(rig.compactor().status().totals().deferralRatio()).isEqualTo(0.25);
  }

  @ParameterizedTest
  @CsvSource({"energy_aware, none", "adaptive, 11:00-13:00"})
  void safeModeLiftsDeferralsAndBudgets(String policy, String window) {
    rig.addGuard(1000);
    earnAMerge(policy, window);
    rig.set("compaction_io_budget", "1KB", "max_l0_files", "2");
    rig.flush(1000, 1002, 1);
    rig.flush(1000, 1002, 1);
    assertThat(rig.compactor().status().effective()).isEqualTo(Budget.UNLIMITED);
    assertThat(rig.compactor().queue())
        .extracting(QueuedTask::hold)
        .containsExactly(Hold.NONE, Hold.NONE);
    assertThat(rig.clock.timeFor(rig::settle)).isZero();
    assertThat(rig.compactor().level0()).isEmpty();
  }

  /** Leaves an optional merge due, and held back. */
  private void earnAMerge(String policy, String window) {
    rig.stackRuns(0, 300, 3);
    rig.set(
        "compaction_policy",
        policy,
        "peak_windows",
        window,
        "peak_budget_pct",
        "0",
        "heat_alpha",
        "1");
    for (int i = 0; i < 2; i++) {
      rig.read(0, 300, 1000);
      rig.tick();
    }
    assertThat(rig.slotOf(0).runs()).hasSize(3);
  }

  private Work lastWork() {
    return rig.compactor().status().lastTask().work();
  }
}
