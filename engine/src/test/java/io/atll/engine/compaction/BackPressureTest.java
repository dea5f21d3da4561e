package io.atll.engine.compaction;

import static io.atll.engine.testing.Keys.key;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.atll.engine.WriteBatch;
import io.atll.engine.api.StorageException;
import io.atll.engine.event.Event;
import io.atll.engine.policy.Admission;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BackPressureTest {
  @RegisterExtension final Rig rig = new Rig();

  @Test
  void aWriteIsDelayedAMillisecondPerFileOverInProportionToItsSize() {
    rig.set("memtable_size", "8MB");
    fillLevel0(5);
    assertThat(delayOf(64 << 10)).isZero();
    fillLevel0(6);
    assertThat(delayOf(64 << 10)).hasMillis(1);
    fillLevel0(9);
    assertThat(delayOf(64 << 10)).hasMillis(4);
    assertThat(delayOf(128 << 10)).hasMillis(8);
    assertThat(rig.events(Event.Stall.class))
        .extracting(Event.Stall::reason)
        .containsOnly(Admission.Limit.L0_THROTTLE_FILES);
  }

  @Test
  void aPausedDatabaseStopsWritersAtTheBoundSaysHowToResumeAndGoesOnReading() {
    rig.set("memtable_size", "4KB", "stall_timeout", "2s");
    rig.compactor().pause(() -> {});
    assertStalled(() -> rig.flush(0, 100_000, 1), "sys.compaction_resume()");
    assertThat(rig.compactor().level0()).hasSize(12);
    assertThat(rig.events(Event.Stall.class))
        .filteredOn(Event.Stall::timedOut)
        .singleElement()
        .extracting(Event.Stall::reason, Event.Stall::nanos)
        .containsExactly(Admission.Limit.MAX_L0_FILES, 2_000_000_000L);
    assertThat(rig.clock.timeFor(() -> assertThat(rig.engine.get(key(0))).hasSize(100))).isZero();

    rig.settle();
    assertThat(rig.compactor().level0()).as("not even safe mode overrides a pause").hasSize(12);
    rig.compactor().resume();
    rig.settle();
    assertThat(delayOf(100)).isZero();
  }

  @Test
  void theByteBoundStopsWritersToo() {
    rig.set("max_l0_bytes", "20KB", "stall_timeout", "0");
    rig.flush(0, 300, 1);
    assertStalled(() -> rig.put(1), "max_l0_bytes");
  }

  @Test
  void aWaitingWriterGoesOnAsSoonAsThereIsRoom() {
    fillLevel0(12);
    rig.clock.whileAsleep = rig::settle;
    assertThat(delayOf(100)).hasMillis(1);
  }

  @Test
  void anInterruptFailsOnlyTheWaitingWrite() {
    fillLevel0(12);
    rig.clock.whileAsleep = Thread.currentThread()::interrupt;
    assertThatThrownBy(() -> rig.put(77)).hasMessageContaining("Interrupted");
    assertThat(Thread.interrupted()).isTrue();
    assertThat(rig.engine.get(key(77))).isNull();
  }

  @Test
  void theWaitForRoomCanBeCancelled() {
    Runnable cancelled =
        () -> {
          throw new CancellationException();
        };
    fillLevel0(11);
    rig.compactor().awaitRoom(cancelled);
    fillLevel0(12);
    assertThatThrownBy(() -> rig.compactor().awaitRoom(cancelled))
        .isInstanceOf(CancellationException.class);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"adaptive", "workload_guided", "energy_aware", "fixed_leveling", "fixed_tiering"})
  void noBoundIsPassedWhenCompactionRunsOnlyAsWritersWait(String policy) {
    rig.set(
        "compaction_policy",
        policy,
        "memtable_size",
        "2KB",
        "slot_size",
        "64KB",
        "l0_throttle_files",
        "99");
    for (int i = 0; i < 2000; i++) {
      rig.clock.whileAsleep = rig::settle;
      rig.put(rig.random.nextInt(5000));
      assertThat(rig.compactor().level0()).hasSizeLessThanOrEqualTo(12);
    }
    assertThat(rig.events(Event.Stall.class)).hasSizeGreaterThan(4);
    assertThat(rig.events(Event.Compaction.class))
        .allSatisfy(
            task ->
                assertThat(task.runsAfter())
                    .isLessThanOrEqualTo(policy.equals("fixed_leveling") ? 1 : 4));
  }

  private void fillLevel0(int files) {
    while (rig.compactor().level0().size() < files) {
      rig.flush(0, 2, 1);
    }
  }

  private Duration delayOf(int bytes) {
    return rig.clock.timeFor(
        () -> rig.engine.write(new WriteBatch().put(new byte[1], new byte[bytes - 1]), false));
  }

  private static void assertStalled(ThrowingCallable write, String hint) {
    assertThatThrownBy(write)
        .hasMessageContaining(hint)
        .isInstanceOfSatisfying(
            StorageException.class,
            e -> assertThat(e.reason()).isEqualTo(StorageException.Reason.STALLED));
  }
}
