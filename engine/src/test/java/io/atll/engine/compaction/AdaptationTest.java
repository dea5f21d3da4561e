package io.atll.engine.compaction;

import static io.atll.engine.testing.Keys.key;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.atll.engine.api.Cursor;
import io.atll.engine.api.ReadPurpose;
import io.atll.engine.api.Snapshot;
import io.atll.engine.event.Event;
import io.atll.engine.option.Policy;
import io.atll.engine.policy.Bandit;
import io.atll.engine.policy.SlotShape;
import io.atll.engine.policy.TaskKind;
import io.atll.engine.testing.Keys;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class AdaptationTest {
  private static final int HALF = 100_000;

  @RegisterExtension final Rig rig = new Rig();

  @Test
  void aReadRangeLevelsAWriteOnlyOneStaysTieredAndTheySwap() {
    rig.set("l0_drain_files", "0");
    rig.addGuard(HALF);

    workWhileReading(0);
    assertLeveled(rig.slotOf(0).shape());
    assertTiered(rig.slotOf(HALF));

    workWhileReading(HALF);
    assertLeveled(rig.slotOf(HALF).shape());
    assertTiered(rig.slotOf(0));
  }

  @Test
  void levelingNeverCostsMoreThanReadsHavePaid() {
    rig.set("heat_alpha", "1", "level_credit", "100");
    rig.stackRuns(0, 2000, 2);
    rig.read(0, 2000, 1);
    rig.tick();
    assertThat(rig.slotOf(0).shape().kMax()).isEqualTo(1);

    long needed = rig.slotOf(0).shape().bytes() / 100;
    for (int i = 0; i < needed; i++) {
      rig.engine.get(key(1000));
    }
    rig.settle();
    assertThat(rig.slotOf(0).runs()).hasSize(2);

    rig.engine.get(key(1000));
    rig.settle();
    assertThat(rig.slotOf(0).runs()).hasSize(1);
    assertThat(rig.slotOf(0).shape().credit()).isLessThan(100);
  }

  @Test
  void readsClearLevel0OnceWritesHaveStopped() {
    rig.flush(0, 400, 2);
    rig.flush(1, 400, 2);
    for (int i = 0; i < 15; i++) {
      rig.read(0, 400, 300);
      rig.tick();
    }
    assertThat(rig.compactor().level0()).isEmpty();
    assertThat(rig.slotOf(0).runs()).hasSize(1);
  }

  @Test
  void probesEarnNoHeatAndScansHaveTheirOwn() {
    rig.addGuard(HALF);
    rig.put(0);
    rig.put(HALF);
    rig.engine.get(key(0), ReadPurpose.PROBE);
    try (Snapshot snapshot = rig.engine.snapshot();
        Cursor cursor = snapshot.cursor(Keys.range(HALF, HALF + 9))) {
      assertThat(cursor.first()).isTrue();
    }
    rig.tick();
    assertThat(rig.slotOf(0).heat().read()).isZero();
    assertThat(rig.slotOf(0).heat().write()).isPositive();
    assertThat(rig.slotOf(HALF).heat().scan())
        .isPositive()
        .isEqualTo(rig.slotOf(HALF).heat().read());
  }

  @Test
  void aPinIsEnforcedAtOnceAndLifted() {
    rig.stackRuns(0, 400, 4);
    long id = rig.slotOf(0).shape().id();
    assertThatThrownBy(() -> rig.compactor().pin(id, 5))
        .hasMessageContaining("1 to k_global, which is 4");
    assertThatThrownBy(() -> rig.compactor().pin(99, 1)).hasMessageContaining("no slot 99");

    rig.compactor().pin(id, 1);
    rig.settle();
    assertThat(rig.slotOf(0).runs()).hasSize(1);

    rig.compactor().unpin(id);
    assertThat(rig.slotOf(0).shape().kMax()).isGreaterThanOrEqualTo(3);
  }

  @Test
  void heatPinsPolicyAndPauseSurviveARestart() {
    rig.addGuard(HALF);
    rig.flush(0, 100, 1);
    rig.compactor().pin(rig.slotOf(HALF).shape().id(), 2);
    rig.set("compaction_policy", "energy_aware");
    rig.compactor().pause(() -> {});
    rig.read(0, 100, 10);
    rig.tick();
    double heat = rig.slotOf(0).heat().read();

    rig.reopen();
    assertThat(rig.slotOf(0).heat().read()).isEqualTo(heat).isPositive();
    assertThat(rig.slotOf(HALF).shape().kMax()).isEqualTo(2);
    assertThat(rig.compactor().status().policy()).isEqualTo(Policy.ENERGY_AWARE);
    assertThat(rig.compactor().status().paused()).isTrue();
  }

  @Test
  void aListenerHearsThePickTheTaskAndItsMeasuredReward() {
    rig.stackRuns(0, 900, 3);
    rig.read(0, 900, 5);
    rig.tick();
    List<Event> heard = new ArrayList<>();
    rig.compactor()
        .events()
        .addListener(
            event -> {
              throw new IllegalStateException("A broken listener stops nothing");
            });
    rig.compactor().events().addListener(heard::add);
    rig.compactor().pin(1, 1);
    rig.settle();

    assertThat(heard)
        .hasExactlyElementsOfTypes(
            Event.Selection.class, Event.Compaction.class, Event.Reward.class);
    Event.Compaction task = (Event.Compaction) heard.get(1);
    assertThat(task.kind()).isEqualTo(TaskKind.MERGE);
    assertThat(task.work().bytesWritten()).isEqualTo(rig.slotOf(0).shape().bytes());
    assertThat(task.heatAfter()).isEqualTo(0.1 * 0.5 + 0.9 * task.heatBefore());
    assertThat(((Event.Reward) heard.get(2)).reward())
        .isEqualTo(Bandit.reward(2, task.heatBefore(), task.work().bytesWritten()))
        .isPositive();
  }

  @Test
  void theBanditServesTheRewardingSlotFirstMoreOftenThanChance() {
    rig.set("l0_drain_files", "0", "level_credit", "0", "compaction_ucb_c", "0.5");
    for (int slot = 1; slot < 4; slot++) {
      rig.addGuard(slot * HALF);
    }
    for (int round = 0; round < 60; round++) {
      for (int i = 0; i < 40; i++) {
        rig.put(i % 4 * HALF + rig.random.nextInt(HALF));
      }
      rig.engine.flush();
      rig.read(2 * HALF, 3 * HALF, 5);
      rig.tick();
    }
    long hot = rig.slotOf(2 * HALF).shape().id();
    List<Event.Selection> open =
        rig.events(Event.Selection.class).stream()
            .filter(selection -> selection.pick().candidates() == 4)
            .toList();
    assertThat(open.stream().filter(selection -> selection.slotId() == hot))
        .hasSizeGreaterThan(open.size() / 2);
  }

  /** Both halves get the same new keys, and one is read. */
  private void workWhileReading(int from) {
    for (int round = 0; round < 73; round++) {
      for (int i = 0; i < 20; i++) {
        rig.put(i % 2 * HALF + rig.random.nextInt(HALF));
      }
      rig.engine.flush();
      rig.compactor().queue();
      rig.read(from, from + HALF, 1500);
      rig.tick();
    }
  }

  private static void assertLeveled(SlotShape slot) {
    assertThat(slot.heat()).isGreaterThan(0.7);
    assertThat(slot.kMax()).isEqualTo(1);
    assertThat(slot.runCount()).isEqualTo(1);
  }

  private static void assertTiered(SlotStatus slot) {
    assertThat(slot.heat().read()).isZero();
    assertThat(slot.heat().write()).isGreaterThan(0.7);
    assertThat(slot.shape().kMax()).isEqualTo(4);
    assertThat(slot.shape().runCount()).isBetween(2, 4);
  }
}
