package io.atll.engine.compaction;

import static io.atll.engine.testing.Keys.key;

import io.atll.engine.Engine;
import io.atll.engine.EngineConfig;
import io.atll.engine.WriteBatch;
import io.atll.engine.api.OpenMode;
import io.atll.engine.api.StagedWrites;
import io.atll.engine.event.Event;
import io.atll.engine.file.MemoryFileSystem;
import io.atll.engine.policy.TaskKind;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** A real engine in memory, with an injected clock and no threads. Values are 100 random bytes. */
final class Rig implements AfterEachCallback {
  final ManualClock clock = new ManualClock();
  final SplittableRandom random = new SplittableRandom(7);
  private final MemoryFileSystem files = new MemoryFileSystem();
  Engine engine = open();

  /** Names and values in turn. */
  void set(String... options) {
    for (int i = 0; i < options.length; i += 2) {
      compactor().setOption(options[i], options[i + 1]);
    }
  }

  Compactor compactor() {
    return engine.compaction();
  }

  void addGuard(int key) {
    try (StagedWrites stage = engine.stage()) {
      stage.addGuard(key(key));
      stage.commit(false);
    }
  }

  void put(int key) {
    byte[] value = new byte[100];
    random.nextBytes(value);
    engine.write(new WriteBatch().put(key(key), value), false);
  }

  /** Flushes one L0 file of every {@code step}th key in a range. */
  void flush(int from, int to, int step) {
    for (int key = from; key < to; key += step) {
      put(key);
    }
    engine.flush();
  }

  /** Gives the slots of a range so many runs of interleaved keys, and leaves L0 empty. */
  void stackRuns(int from, int to, int runs) {
    set("l0_drain_files", "0");
    for (int run = 0; run < runs; run++) {
      flush(from + run, to, runs);
      settle();
    }
    set("l0_drain_files", "4");
  }

  void read(int from, int to, int count) {
    for (int i = 0; i < count; i++) {
      engine.get(key(random.nextInt(from, to)));
    }
  }

  void settle() {
    compactor().awaitIdle(() -> {});
  }

  /** Lets one heat interval pass. */
  void tick() {
    clock.advance(Duration.ofSeconds(5));
    settle();
  }

  SlotStatus slotOf(int key) {
    return compactor().slots().stream()
        .filter(slot -> slot.range().contains(key(key)))
        .findAny()
        .orElseThrow();
  }

  <E extends Event> List<E> events(Class<E> kind) {
    return compactor().events().recent(kind);
  }

  List<TaskKind> tasksDone() {
    return events(Event.Compaction.class).stream().map(Event.Compaction::kind).toList();
  }

  void reopen() {
    engine.close();
    engine = open();
  }

  @Override
  public void afterEach(ExtensionContext context) {
    engine.close();
  }

  private Engine open() {
    return Engine.open(
        EngineConfig.of(files, OpenMode.CREATE, Map.of()).withClock(clock).deterministic(1));
  }
}
