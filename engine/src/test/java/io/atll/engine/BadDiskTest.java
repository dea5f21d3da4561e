package io.atll.engine;

import static io.atll.engine.testing.Engines.assertFails;
import static io.atll.engine.testing.Engines.open;
import static io.atll.engine.testing.Engines.put;
import static io.atll.engine.testing.Engines.stage;
import static io.atll.engine.testing.Keys.bytes;
import static io.atll.engine.testing.Keys.contents;
import static io.atll.engine.testing.Keys.key;
import static io.atll.engine.testing.Keys.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.atll.engine.api.KeyRange;
import io.atll.engine.api.OpenMode;
import io.atll.engine.api.StorageException;
import io.atll.engine.api.StorageException.Reason;
import io.atll.engine.fault.Fault;
import io.atll.engine.fault.FaultyFileSystem;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** A disk that fills up or fails under an open engine. */
class BadDiskTest {
  private final FaultyFileSystem disk = new FaultyFileSystem(1);

  @Test
  void aFullDiskFailsWritesKeepsReadsAndClears() {
    try (Engine engine = open(disk)) {
      put(engine, 0, 100, "flushed");
      engine.flush();
      put(engine, 100, 200, "logged");
      disk.failAfter(0, Fault.DISK_FULL);

      assertFails(Reason.DISK_FULL, () -> put(engine, 0, 300, "refused"));
      assertFails(Reason.DISK_FULL, engine::flush);
      assertFails(Reason.DISK_FULL, () -> stage(engine, writes -> writes.dropRange(range(0, 9))));
      assertThat(contents(engine)).hasSize(200).doesNotContainValue("refused");

      disk.heal();
      put(engine, 200, 300, "later");
      engine.compaction().compact(KeyRange.ALL, () -> {});
    }
    assertThat(contents(open(disk))).hasSize(300).doesNotContainValue("refused");
  }

  @Test
  void aFullDiskStillClosesAndOpens() {
    Engine engine = open(disk);
    put(engine, 0, 100, "logged");
    disk.failAfter(0, Fault.DISK_FULL);
    engine.close();
    assertThat(contents(open(disk))).hasSize(100);
  }

  @Test
  void aFailedBackgroundFlushShowsAndIsTriedAgain() {
    try (Engine engine = open(disk, "memtable_size=1KB")) {
      put(engine, 0, 100, "first");
      disk.failAfter(3, Fault.ERROR_ONCE); // After the new log, its name and the seal.
      put(engine, 100, 200, "second");
      assertThat(engine.compaction().status().lastFailure().toString()).contains(".sst");
      assertThat(engine.compaction().level0()).isEmpty();

      put(engine, 200, 300, "third");
      assertThat(engine.compaction().level0()).hasSize(2);
      assertThat(contents(engine)).hasSize(300);
    }
  }

  /** The system reports a lost write to one sync only, so the closing sync would succeed. */
  @Test
  void aSyncThatFailsBehindTheWriterFailsItsFile() {
    Thread writer = Thread.currentThread();
    AtomicInteger syncsBehind = new AtomicInteger();
    disk.syncOnlyIf(
        () -> {
          if (!Thread.currentThread().equals(writer) && syncsBehind.incrementAndGet() == 1) {
            throw new StorageException(Reason.IO, "lost behind the writer");
          }
          return true;
        });
    Map<String, String> options = Map.of("compression", "none", "memtable_size", "16MB");
    try (Engine engine = Engine.open(EngineConfig.of(disk, OpenMode.CREATE, options))) {
      put(engine, 0, 3000, ".".repeat(1000));
      assertFails(Reason.IO, engine::flush).hasMessage("lost behind the writer");
      assertThat(engine.compaction().level0()).isEmpty();
    }
    disk.cutPower();
    assertThat(contents(open(disk))).hasSize(3000);
  }

  @Test
  void aFailedSyncIsNeverRetried() {
    Engine engine = open(disk);
    put(engine, 0, 1, "before");
    disk.failAfter(1, Fault.ERROR_ONCE);
    assertFails(Reason.IO, () -> engine.write(new WriteBatch().put(key(1), bytes("x")), true));
    long operations = disk.operations();

    assertFails(Reason.IO, () -> put(engine, 2, 3, "after")).hasMessageContaining("reopened");
    assertFails(Reason.IO, engine::flush);
    assertThat(contents(engine).values()).containsExactly("before");
    assertFails(Reason.IO, engine::close);
    assertThat(disk.operations()).isEqualTo(operations);
    assertThat(disk.openFiles()).isZero();

    try (Engine reopened = open(disk)) {
      put(reopened, 2, 3, "after");
    }
    disk.cutPower();
    assertThat(contents(open(disk)).values()).contains("before", "after");
  }

  @Test
  void aLogLargerThanMemoryIsReplayedIntoFilesWhateverFails() {
    String[] small = {"memtable_size=1KB", "work_memory=16KB"};
    for (int operations = 0; ; operations++) {
      FaultyFileSystem crashing = new FaultyFileSystem(operations);
      try (Engine large = open(crashing)) {
        put(large, 0, 1000, "first");
        put(large, 500, 600, "second");
      }
      crashing.failAfter(operations, Fault.ERROR_FOR_GOOD);
      boolean opened =
          catchThrowableOfType(StorageException.class, () -> open(crashing, small)) == null;
      crashing.cutPower();
      try (Engine engine = open(crashing, small)) {
        assertThat(engine.compaction().level0()).hasSizeGreaterThan(2);
        assertThat(contents(engine)).hasSize(1000).containsEntry("k000550", "second");
        stage(engine, writes -> writes.dropRange(range(0, 1000)));
      }
      assertThat(crashing.openFiles()).isZero();
      if (opened) {
        return;
      }
    }
  }

  @Test
  void anUnsyncedCommitIsOneWriteAndASyncedOneAddsOneSync() {
    try (Engine engine = open(disk)) {
      put(engine, 0, 1, "starts the log");
      long before = disk.operations();
      stage(engine, writes -> writes.put(key(1), bytes("x")));
      assertThat(disk.operations()).isEqualTo(before + 1);
      engine.write(new WriteBatch().put(key(2), bytes("x")), true);
      assertThat(disk.operations()).isEqualTo(before + 3);
    }
  }
}
