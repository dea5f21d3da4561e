package io.atll.engine.compaction;

import static io.atll.engine.testing.Keys.bytes;
import static io.atll.engine.testing.Keys.contents;
import static io.atll.engine.testing.Keys.key;
import static org.assertj.core.api.Assertions.assertThat;

import io.atll.engine.Engine;
import io.atll.engine.WriteBatch;
import io.atll.engine.api.KeyRange;
import io.atll.engine.api.StagedWrites;
import io.atll.engine.policy.Task;
import io.atll.engine.testing.Keys;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** With the real clock and threads. */
@Timeout(120)
class BackgroundTest {
  @Test
  void slotsMergeInParallelAndClosingMidMergeLeavesNoThread() {
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    try (Engine engine =
        Engine.inMemory(
            Map.of(
                "compaction_io_budget", "1KB", "compaction_threads", "2", "compression", "none"))) {
      try (StagedWrites stage = engine.stage()) {
        stage.addGuard(key(1));
        stage.addGuard(key(2));
        stage.commit(false);
      }
      for (int file = 0; file < 5; file++) {
        for (int slot = 0; slot < 3; slot++) {
          engine.write(new WriteBatch().put(key(slot), new byte[200_000]), false);
        }
        engine.flush();
      }
      while (engine.compaction().status().running().size() < 2) {
        LockSupport.parkNanos(1_000_000);
      }
      Status status = engine.compaction().status();
      assertThat(status.running()).extracting(Task::slot).hasSize(2).doesNotHaveDuplicates();
      assertThat(status.queued()).isEqualTo(1);
    }
    assertThat(Thread.getAllStackTraces().keySet())
        .filteredOn(thread -> !before.contains(thread))
        .noneMatch(thread -> thread.getName().startsWith("atll-"));
  }

  @Test
  void writersDropsAndManualCompactionsRaceWithoutLosingAKey() {
    Map<String, String> options =
        Map.of(
            "memtable_size",
            "8KB",
            "slot_size",
            "8KB",
            "block_size",
            "256",
            "heat_interval",
            "1ms",
            "compaction_threads",
            "3",
            "l0_throttle_files",
            "99");
    try (Engine engine = Engine.inMemory(options)) {
      List<CompletableFuture<Map<String, String>>> writers = new ArrayList<>();
      for (int writer = 0; writer < 3; writer++) {
        int from = writer * 2000;
        writers.add(
            CompletableFuture.supplyAsync(
                () -> churn(engine, from), task -> new Thread(task).start()));
      }
      Map<String, String> expected = new TreeMap<>();
      writers.forEach(writer -> expected.putAll(writer.join()));
      engine.compaction().awaitIdle(() -> {});

      assertThat(contents(engine)).isEqualTo(expected);
      assertThat(engine.compaction().status().lastFailure()).isNull();
      assertThat(engine.compaction().slots())
          .allSatisfy(slot -> assertThat(slot.runs()).hasSizeLessThanOrEqualTo(4));
      assertThat(engine.checkIntegrity(() -> {})).isEmpty();
    }
  }

  /**
   * Changes 2,000 keys of its own, checking reads as it goes, and returns what they should hold.
   */
  private static Map<String, String> churn(Engine engine, int from) {
    SplittableRandom random = new SplittableRandom(from);
    NavigableMap<String, String> model = new TreeMap<>();
    for (int step = 0; step < (Boolean.getBoolean("atll.long") ? 100_000 : 4000); step++) {
      int number = from + random.nextInt(1500);
      String name = Keys.text(key(number));
      assertThat(Keys.text(engine.get(key(number)))).isEqualTo(model.get(name));
      int roll = random.nextInt(1000);
      if (roll < 3) {
        try (StagedWrites stage = engine.stage()) {
          stage.dropRange(Keys.range(number, number + 400));
          stage.addGuard(key(from + random.nextInt(1500)));
          stage.commit(false);
        }
        model.subMap(name, Keys.text(key(number + 400))).clear();
      } else if (roll < 5) {
        engine
            .compaction()
            .compact(roll == 3 ? KeyRange.ALL : Keys.range(number, number + 400), () -> {});
      } else if (roll < 200) {
        engine.write(new WriteBatch().delete(key(number)), false);
        model.remove(name);
      } else {
        String value = random.nextLong() + "/" + random.nextLong();
        engine.write(new WriteBatch().put(key(number), bytes(value)), false);
        model.put(name, value);
      }
    }
    return model;
  }
}
