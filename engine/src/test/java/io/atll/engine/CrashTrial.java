package io.atll.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.atll.engine.api.KeyRange;
import io.atll.engine.api.OpenMode;
import io.atll.engine.api.StagedWrites;
import io.atll.engine.api.StorageException;
import io.atll.engine.api.StorageException.Reason;
import io.atll.engine.codec.KeyHash;
import io.atll.engine.fault.Fault;
import io.atll.engine.fault.FaultyFileSystem;
import io.atll.engine.file.FileSystem;
import io.atll.engine.testing.Keys;
import io.atll.engine.testing.ManualClock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;

/**
 * One life of a database on a faulty disk: a seeded workload with a fault at one operation, a
 * crash, a recovery with a second fault, more work, and a power cut. After each recovery it must
 * hold a prefix of the commits with every acknowledged one, and pass the integrity check.
 */
final class CrashTrial {
  private static final Map<String, String> TINY =
      Map.of(
          "memtable_size", "2KB",
          "slot_size", "3KB",
          "block_size", "512",
          "work_memory", "8KB",
          "compression", "none",
          "k_global", "2",
          "l0_drain_files", "1",
          "l0_throttle_files", "1000",
          "max_l0_files", "1000");

  enum Workload {
    /** Commits of all kinds, flushes, merges, splits, drops, backups and reopens. */
    MIXED,
    /** Log records of one sector each, so that stale ones line up with later ones. */
    ALIGNED
  }

  private final Workload workload;
  private final Random steps;
  private final Random crashes;
  private final FaultyFileSystem disk;
  private final BooleanSupplier syncWorks;

  /** The contents after each commit that might survive; a power cut may lose all but the first. */
  private final List<NavigableMap<String, String>> states =
      new ArrayList<>(List.of(new TreeMap<>()));

  /** A commit that failed in a way that leaves its outcome unknown. */
  private NavigableMap<String, String> doubtful;

  private Engine engine;
  private int commits;

  CrashTrial(Workload workload, long workloadSeed, long crashSeed, BooleanSupplier syncWorks) {
    this.workload = workload;
    this.syncWorks = syncWorks;
    steps = new Random(KeyHash.mix(workloadSeed));
    crashes = new Random(KeyHash.mix(crashSeed));
    disk = new FaultyFileSystem(crashSeed);
    disk.syncOnlyIf(syncWorks);
  }

  /** How many file operations the workload makes when nothing fails. */
  long countOperations() {
    work(workloadLength());
    return disk.operations();
  }

  void run(long operation, Fault fault) {
    disk.failAfter(operation, fault);
    work(workloadLength());
    boolean powerCut = crash();
    disk.failAfter(crashes.nextInt(25), Fault.values()[crashes.nextInt(Fault.values().length)]);
    attempt(() -> engine = open(disk));
    powerCut |= crash();
    recover(powerCut);
    work(crashes.nextInt(6));
    disk.cutPower();
    recover(true);
    engine.close();
    assertThat(disk.openFiles()).isZero();
  }

  private int workloadLength() {
    return workload == Workload.MIXED ? 70 : 12;
  }

  private boolean crash() {
    engine = null;
    if (crashes.nextInt(3) == 0) {
      disk.kill();
      return false;
    }
    disk.cutPower();
    return true;
  }

  private void recover(boolean afterPowerCut) {
    engine = open(disk);
    checkContents(afterPowerCut);
    assertThat(engine.checkIntegrity(() -> {})).isEmpty();
  }

  private void checkContents(boolean afterPowerCut) {
    NavigableMap<String, String> found = Keys.contents(engine);
    if (found.equals(doubtful)) {
      states.add(doubtful);
    }
    doubtful = null;
    int index = states.lastIndexOf(found);
    assertThat(index)
        .as("the place of the recovered commit %s", found.get("commit"))
        .isGreaterThanOrEqualTo(afterPowerCut ? 0 : states.size() - 1);
    states.subList(index + 1, states.size()).clear();
  }

  private void work(int length) {
    for (int step = 0; step < length; step++) {
      Random random = new Random(steps.nextLong());
      attempt(
          () -> {
            if (engine == null) {
              engine = open(disk);
              doubtful = doubtful == null ? null : resolveDoubt();
            }
            if (workload == Workload.MIXED) {
              mixedStep(random);
            } else {
              alignedStep();
            }
          });
    }
  }

  private NavigableMap<String, String> resolveDoubt() {
    try {
      checkContents(false);
      return null;
    } catch (StorageException e) {
      close();
      throw e;
    }
  }

  private void mixedStep(Random random) {
    int choice = random.nextInt(100);
    if (choice < 74) {
      commit(random, choice < 4 ? 60 : 1 + random.nextInt(8), choice >= 4 && choice < 9);
    } else if (choice < 88) {
      engine.compaction().awaitIdle(() -> {});
    } else if (choice < 92) {
      engine.flush();
      allDurable();
    } else if (choice < 94) {
      engine.compaction().compact(KeyRange.ALL, () -> {});
    } else if (choice < 96) {
      backUp(random);
    } else {
      close();
      allDurable();
    }
  }

  private void close() {
    Engine closing = engine;
    engine = null;
    closing.close();
  }

  private void commit(Random random, int changes, boolean reshape) {
    NavigableMap<String, String> next = new TreeMap<>(latest());
    boolean sync = random.nextInt(3) == 0;
    try (StagedWrites writes = engine.stage()) {
      if (reshape) {
        int from = random.nextInt(200);
        if (random.nextBoolean()) {
          writes.dropRange(Keys.range(from, from + 30));
          next.subMap(Keys.text(Keys.key(from)), Keys.text(Keys.key(from + 30))).clear();
        }
        writes.addGuard(Keys.key(from));
      }
      String value = "v" + ++commits + ".".repeat(random.nextInt(60));
      for (int i = 0; i < changes; i++) {
        byte[] key = Keys.key(random.nextInt(200));
        if (random.nextInt(5) == 0) {
          writes.delete(key);
          next.remove(Keys.text(key));
        } else {
          writes.put(key, Keys.bytes(value));
          next.put(Keys.text(key), value);
        }
      }
      writes.put(Keys.bytes("commit"), Keys.bytes(value));
      next.put("commit", value);
      record(next, sync, () -> writes.commit(sync));
    }
  }

  private void alignedStep() {
    // A record adds 31 bytes to this value, and the one that starts the log takes 33.
    String value = "%04d".formatted(++commits) + ".".repeat(477 - (latest().isEmpty() ? 33 : 0));
    byte[] key = Keys.key(commits);
    NavigableMap<String, String> next = new TreeMap<>(latest());
    next.put(Keys.text(key), value);
    record(next, false, () -> engine.write(new WriteBatch().put(key, Keys.bytes(value)), false));
  }

  private void record(NavigableMap<String, String> next, boolean sync, Runnable commit) {
    try {
      commit.run();
    } catch (StorageException e) {
      if (doubtful == null && e.reason() == Reason.IO) {
        doubtful = next;
      }
      throw e;
    }
    doubtful = null;
    states.add(next);
    if (sync) {
      allDurable();
    }
  }

  private void backUp(Random random) {
    FaultyFileSystem target = new FaultyFileSystem(random.nextLong());
    target.syncOnlyIf(syncWorks);
    engine.backup(target, () -> {});
    target.cutPower();
    try (Engine copy = open(target)) {
      assertThat(Keys.contents(copy)).isIn(latest(), doubtful);
    }
  }

  private NavigableMap<String, String> latest() {
    return states.get(states.size() - 1);
  }

  private void allDurable() {
    states.subList(0, states.size() - 1).clear();
  }

  /** Only the injected fault may fail a step, and never as damage. */
  private void attempt(Runnable step) {
    try {
      step.run();
    } catch (StorageException e) {
      if (!Set.of(Reason.IO, Reason.DISK_FULL, Reason.CANNOT_OPEN).contains(e.reason())
          || !disk.hasFailed()) {
        throw e;
      }
    }
  }

  private Engine open(FileSystem files) {
    Map<String, String> options = workload == Workload.MIXED ? TINY : Map.of();
    return Engine.open(
        EngineConfig.of(files, OpenMode.CREATE, options)
            .withClock(new ManualClock())
            .deterministic(1));
  }
}
