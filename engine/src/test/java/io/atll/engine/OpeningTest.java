package io.atll.engine;

import static io.atll.engine.testing.Engines.assertFails;
import static io.atll.engine.testing.Engines.get;
import static io.atll.engine.testing.Engines.open;
import static io.atll.engine.testing.Engines.options;
import static io.atll.engine.testing.Engines.put;
import static io.atll.engine.testing.Keys.bytes;
import static io.atll.engine.testing.Keys.contents;
import static io.atll.engine.testing.Keys.key;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.atll.engine.api.Cursor;
import io.atll.engine.api.KeyRange;
import io.atll.engine.api.OpenMode;
import io.atll.engine.api.StagedWrites;
import io.atll.engine.api.StorageException.Reason;
import io.atll.engine.api.TemporaryFile;
import io.atll.engine.fault.FaultyFileSystem;
import io.atll.engine.file.DiskFileSystem;
import io.atll.engine.file.MemoryFileSystem;
import io.atll.engine.option.OptionException;
import io.atll.engine.testing.Engines;
import io.atll.engine.testing.Images;
import io.atll.engine.testing.Keys;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opening and closing real directories. */
class OpeningTest {
  @TempDir Path directory;

  @Test
  void createsParentsAndKeepsData() {
    Path nested = directory.resolve("a/b");
    try (Engine engine = Engine.open(nested)) {
      put(engine, 0, 10, "value");
    }
    try (Engine engine = Engine.open(nested, OpenMode.READ_WRITE, Map.of())) {
      assertThat(contents(engine)).hasSize(10);
    }
  }

  @Test
  void refusesWhatIsNoDatabaseAndLeavesItAlone() throws IOException {
    Path missing = directory.resolve("missing");
    assertFails(Reason.CANNOT_OPEN, () -> Engine.open(missing, OpenMode.READ_WRITE, Map.of()));
    assertFails(Reason.CANNOT_OPEN, () -> Engine.open(directory, OpenMode.READ_ONLY, Map.of()));
    assertThatThrownBy(() -> Engine.open(missing, OpenMode.CREATE, Map.of("cache", "1")))
        .isInstanceOf(OptionException.class);
    Path notes = Files.writeString(directory.resolve("notes.txt"), "mine");
    assertFails(Reason.CANNOT_OPEN, () -> Engine.open(notes));
    assertFails(Reason.CANNOT_OPEN, () -> Engine.open(notes.resolve("below")));
    assertFails(Reason.CANNOT_OPEN, () -> Engine.open(directory))
        .hasMessageContaining("other files");
    assertThat(directory.toFile().list()).containsExactly("notes.txt");
  }

  @Test
  void refusesASecondEngineUnderAnyName() throws IOException {
    Path home = directory.resolve("home");
    try (Engine engine = Engine.open(home)) {
      Path link = Files.createSymbolicLink(directory.resolve("link"), home);
      assertFails(Reason.LOCKED, () -> Engine.open(link))
          .hasMessageContaining(Long.toString(ProcessHandle.current().pid()));
      put(engine, 0, 1, "still open");
    }
    Engine.open(home).close();
  }

  @Test
  void readOnlyReplaysTheLogAndChangesNothing() throws IOException {
    Path copy = Files.createDirectory(directory.resolve("copy"));
    try (Engine engine = Engine.open(directory.resolve("live"))) {
      put(engine, 0, 10, "flushed");
      engine.flush();
      put(engine, 10, 20, "logged");
      for (String name : directory.resolve("live").toFile().list()) {
        Files.copy(directory.resolve("live").resolve(name), copy.resolve(name));
        assertThat(copy.resolve(name).toFile().setReadOnly()).isTrue();
      }
    }
    Map<String, byte[]> before = Images.of(new DiskFileSystem(copy));
    assertThat(copy.toFile().setWritable(false)).isTrue();
    try (Engine engine = Engine.open(copy, OpenMode.READ_ONLY, Map.of());
        TemporaryFile scratch = engine.createTemporaryFile()) {
      assertThat(contents(engine)).hasSize(20);
      assertThat(scratch.read(scratch.append(new byte[3], 0, 3))).hasSize(3);
      assertThat(engine.checkIntegrity(() -> {})).isEmpty();
      engine.backup(directory.resolve("backup"), () -> {});
      assertFails(Reason.READ_ONLY, () -> put(engine, 0, 1, "x"));
      assertFails(Reason.READ_ONLY, () -> engine.stage().delete(key(1)));
      assertFails(Reason.READ_ONLY, engine::flush);
      assertThat(copy.toFile().list()).hasSize(before.size());
    } finally {
      assertThat(copy.toFile().setWritable(true)).isTrue();
    }
    assertThat(Images.of(new DiskFileSystem(copy))).containsExactlyEntriesOf(before);
  }

  @Test
  void anInterruptedThreadDisturbsNoFile() {
    Thread.currentThread().interrupt();
    try {
      try (Engine engine =
          Engine.open(directory.resolve("db"), OpenMode.CREATE, options("cache_size=0"))) {
        engine.write(new WriteBatch().put(key(0), bytes("synced")), true);
        engine.flush();
        assertThat(get(engine, 0)).isEqualTo("synced");
        engine.backup(directory.resolve("backup"), () -> {});
      }
      assertThat(Thread.currentThread().isInterrupted()).isTrue();
    } finally {
      Thread.interrupted();
    }
  }

  @Test
  void closingMidWorkLeavesNoThreadFileOrOrphan() throws IOException {
    Set<Thread> threads = Thread.getAllStackTraces().keySet();
    FaultyFileSystem disk = new FaultyFileSystem(1);
    Map<String, String> options = options("memtable_size=8KB", "work_memory=1KB", "cache_size=0");
    Engine engine = Engine.open(EngineConfig.of(disk, OpenMode.CREATE, options));
    put(engine, 0, 2000, "old");
    engine.flush();
    Cursor cursor = engine.snapshot().cursor(KeyRange.ALL);
    StagedWrites writes = engine.stage();
    TemporaryFile scratch = engine.createTemporaryFile();
    for (int i = 0; i < 30; i++) {
      writes.put(key(i), bytes("never committed"));
      put(engine, 0, 500, "new");
    }
    engine.close();
    engine.close();

    assertThat(Thread.getAllStackTraces().keySet())
        .filteredOn(t -> t.getName().startsWith("atll"))
        .isSubsetOf(threads);
    assertThat(disk.openFiles()).isZero();
    assertFails(Reason.CLOSED, cursor::last);
    assertFails(Reason.CLOSED, () -> writes.commit(true));
    assertFails(Reason.CLOSED, () -> scratch.append(new byte[1], 0, 1));
    assertFails(Reason.CLOSED, engine::snapshot);
    try (Engine reopened = open(disk)) {
      cursor.close();
      writes.close();
      assertThat(reopened.compaction().status().orphansRemoved()).isZero();
      assertThat(reopened.checkIntegrity(() -> {})).isEmpty();
    }
  }

  @Test
  void openingCostsTheSameForAnyAmountOfDataAndOpenFilesAreBounded() {
    FaultyFileSystem disk = new FaultyFileSystem(1);
    String[] options = {"l0_throttle_files=1000", "max_l0_files=1000"};
    open(disk).close();
    long start = disk.operations();
    long whenEmpty;
    try (Engine engine = open(disk, options)) {
      whenEmpty = disk.operations() - start;
      for (int i = 0; i < 260; i++) {
        put(engine, i, i + 1, "value");
        engine.flush();
      }
    }
    start = disk.operations();
    try (Engine engine = open(disk, options)) {
      assertThat(disk.operations() - start).isEqualTo(whenEmpty);
      assertThat(contents(engine)).hasSize(260);
      assertThat(disk.openFiles()).isBetween(2, 201);
    }
  }

  @Test
  void aLogThatIsReplayedIntoFilesIsNoOrphan() {
    MemoryFileSystem files = new MemoryFileSystem();
    try (Engine engine = Engines.open(files)) {
      Engines.put(engine, 0, 100, "only in the log");
    }
    try (Engine engine = Engines.open(files, "memtable_size=1KB", "work_memory=1KB")) {
      assertThat(engine.compaction().level0()).isNotEmpty();
      assertThat(engine.compaction().status().orphansRemoved()).isZero();
      assertThat(Keys.contents(engine)).hasSize(100);
    }
  }
}
