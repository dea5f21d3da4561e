package io.atll.engine.compaction;

import static io.atll.engine.testing.Keys.contents;
import static io.atll.engine.testing.Keys.key;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.atll.engine.WriteBatch;
import io.atll.engine.api.KeyRange;
import io.atll.engine.api.Snapshot;
import io.atll.engine.api.StagedWrites;
import io.atll.engine.event.Work;
import io.atll.engine.policy.TaskKind;
import io.atll.engine.testing.Keys;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class SpaceTest {
  @RegisterExtension final Rig rig = new Rig();

  @Test
  void overwritesAreFreedAndNewKeysAreNotTakenForThem() {
    rig.stackRuns(0, 3000, 3);
    assertThat(rig.slotOf(0).shape().spaceAmplification()).isLessThan(1.03);
    assertThat(rig.tasksDone()).containsOnly(TaskKind.DRAIN);

    long live = rig.compactor().status().fileBytes();
    rig.set("l0_drain_files", "0");
    for (int round = 0; round < 20; round++) {
      rig.flush(round % 9, 3000, 9);
      rig.settle();
      assertThat((double) rig.compactor().status().fileBytes()).isLessThan(1.3 * live);
    }
    assertThat(rig.tasksDone()).contains(TaskKind.SPACE);
  }

  @Test
  void tombstonesAreCleanedEvenFromLevel0() {
    rig.stackRuns(0, 3000, 1);
    delete(0, 2900);
    rig.settle();
    assertThat(rig.tasksDone()).endsWith(TaskKind.TOMBSTONES);
    assertThat(rig.slotOf(0).runs()).singleElement().extracting(RunStatus::entries).isEqualTo(100L);
  }

  @Test
  void aMostlyDeadFileIsReclaimed() {
    rig.stackRuns(0, 2000, 1);
    long before = rig.compactor().status().fileBytes();
    try (StagedWrites stage = rig.engine.stage()) {
      stage.dropRange(Keys.range(200, 2000));
      stage.commit(false);
    }
    assertThat(rig.compactor().status().fileBytes()).isEqualTo(before);
    rig.settle();
    assertThat(rig.tasksDone()).endsWith(TaskKind.RECLAIM);
    assertThat(rig.compactor().status().fileBytes()).isLessThan(before / 8);
    assertThat(contents(rig.engine)).hasSize(200);
  }

  @Test
  void slotsSplitWithoutRewritingAndJoinWhenTheyShrink() {
    rig.stackRuns(0, 4000, 2);
    Work before = rig.compactor().status().totals().work();
    rig.set("slot_size", "64KB");
    rig.settle();
    assertThat(rig.compactor().slots())
        .hasSize(8)
        .allSatisfy(slot -> assertThat(slot.shape().bytes()).isBetween(40_000L, 65_536L));
    assertThat(rig.compactor().status().totals().work().bytesWritten())
        .isEqualTo(before.bytesWritten());

    delete(10, 4000);
    rig.compactor().compact(KeyRange.ALL, () -> {});
    rig.settle();
    assertThat(rig.compactor().slots()).hasSize(1);
    assertThat(contents(rig.engine)).hasSize(10);
  }

  @Test
  void aSlotOfOneHugeValueIsLeftWhole() {
    rig.set("slot_size", "1KB", "compression", "none");
    rig.engine.write(new WriteBatch().put(key(1), new byte[50_000]), false);
    rig.compactor().compact(KeyRange.ALL, () -> {});
    rig.settle();
    assertThat(rig.compactor().slots()).hasSize(1);
  }

  @Test
  void anAscendingLoadIsWrittenOnlyByItsFlushes() {
    rig.set("memtable_size", "32KB", "slot_size", "512KB");
    for (int key = 0; key < 10_000; key++) {
      rig.put(key);
      if (key % 200 == 0) {
        rig.settle();
      }
    }
    Work work = rig.compactor().status().totals().work();
    assertThat(work.bytesWritten()).isZero();
    assertThat(work.bytesMoved()).isGreaterThan(900_000);
    assertThat(rig.compactor().slots())
        .hasSizeGreaterThan(2)
        .allSatisfy(slot -> assertThat(slot.runs()).hasSize(1));
  }

  @Test
  void compactLeavesOneCleanRunEvenWhilePausedAndSnapshotsKeepTheirView() {
    rig.addGuard(500);
    rig.stackRuns(0, 1000, 3);
    rig.compactor().pause(() -> {});
    Map<String, String> before = contents(rig.engine);
    try (Snapshot snapshot = rig.engine.snapshot()) {
      delete(100, 900);
      Work work = rig.compactor().compact(KeyRange.ALL, () -> {});
      assertThat(work.bytesReclaimed()).isGreaterThan(80_000);
      assertThat(contents(snapshot, KeyRange.ALL)).isEqualTo(before);
    }
    assertThat(rig.compactor().level0()).isEmpty();
    assertThat(rig.compactor().slots().stream().flatMap(slot -> slot.runs().stream()))
        .extracting(RunStatus::entries)
        .containsExactly(100L, 100L);
    assertThat(rig.compactor().compact(KeyRange.ALL, () -> {})).isEqualTo(Work.NONE);
  }

  @Test
  void aCancelledCompactChangesNothingAndFreesItsSlot() {
    rig.stackRuns(0, 3000, 3);
    AtomicInteger checks = new AtomicInteger();
    Runnable cancelMidway =
        () -> {
          if (checks.incrementAndGet() == 3) {
            throw new CancellationException();
          }
        };
    assertThatThrownBy(() -> rig.compactor().compact(KeyRange.ALL, cancelMidway))
        .isInstanceOf(CancellationException.class);
    assertThat(rig.slotOf(0).runs()).hasSize(3);

    rig.compactor().compact(KeyRange.ALL, () -> {});
    assertThat(rig.slotOf(0).runs()).hasSize(1);
    rig.reopen();
    assertThat(rig.compactor().status().orphansRemoved()).isZero();
  }

  private void delete(int from, int to) {
    WriteBatch batch = new WriteBatch();
    for (int key = from; key < to; key++) {
      batch.delete(key(key));
    }
    rig.engine.write(batch, false);
    rig.engine.flush();
  }
}
