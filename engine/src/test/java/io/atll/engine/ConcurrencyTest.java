package io.atll.engine;

import static io.atll.engine.testing.Engines.assertFails;
import static io.atll.engine.testing.Engines.get;
import static io.atll.engine.testing.Engines.open;
import static io.atll.engine.testing.Engines.options;
import static io.atll.engine.testing.Engines.put;
import static io.atll.engine.testing.Engines.stage;
import static io.atll.engine.testing.Keys.bytes;
import static io.atll.engine.testing.Keys.contents;
import static io.atll.engine.testing.Keys.key;
import static io.atll.engine.testing.Keys.range;
import static io.atll.engine.testing.Keys.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.atll.engine.api.KeyRange;
import io.atll.engine.api.OpenMode;
import io.atll.engine.api.StagedWrites;
import io.atll.engine.api.StorageException.Reason;
import io.atll.engine.file.FileSystem;
import io.atll.engine.file.MemoryFileSystem;
import java.io.Closeable;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Writers, readers, backups and background work at once, on a real directory. */
class ConcurrencyTest {
  private static final int WRITERS = 4;
  private static final int KEYS_EACH = 50;
  private static final int COMMITS = Boolean.getBoolean("atll.long") ? 20_000 : 400;

  @TempDir Path directory;

  @Test
  void snapshotsAndBackupsHoldWholeCommitsOnly() throws Exception {
    Map<String, String> options = options("memtable_size=64KB", "slot_size=1KB", "block_size=256");
    ExecutorService threads = Executors.newCachedThreadPool();
    try (Engine engine = Engine.open(directory.resolve("db"), OpenMode.CREATE, options)) {
      List<Future<?>> writers = new ArrayList<>();
      for (int i = 0; i < WRITERS; i++) {
        int writer = i;
        writers.add(threads.submit(() -> write(engine, writer)));
      }
      for (int round = 0; !writers.stream().allMatch(Future::isDone); round++) {
        assertWhole(contents(engine));
        if (Integer.bitCount(round) == 1) {
          Path backup = directory.resolve("backup" + round);
          engine.backup(backup, () -> {});
          try (Engine copy = Engine.open(backup, OpenMode.READ_ONLY, Map.of())) {
            assertWhole(contents(copy));
            assertThat(copy.checkIntegrity(() -> {})).isEmpty();
          }
          assertThat(engine.checkIntegrity(() -> {})).isEmpty();
        }
      }
      for (Future<?> writer : writers) {
        writer.get();
      }
      assertThat(contents(engine).values()).hasSize(WRITERS * KEYS_EACH).containsOnly("" + COMMITS);
    } finally {
      threads.shutdown();
    }
  }

  @Test
  void waitingCommitsShareOneSync() throws Exception {
    CountDownLatch allLogged = new CountDownLatch(8);
    AtomicInteger syncs = new AtomicInteger();
    AtomicBoolean armed = new AtomicBoolean();
    FileSystem slow =
        new WatchedFileSystem(
            new MemoryFileSystem(),
            () -> {
              if (armed.get()) {
                allLogged.countDown();
              }
            },
            () -> {
              if (armed.get() && syncs.incrementAndGet() == 1) {
                allLogged.await();
              }
              return null;
            });
    ExecutorService threads = Executors.newCachedThreadPool();
    try (Engine engine = open(slow)) {
      put(engine, 100, 101, "starts the log");
      armed.set(true);
      List<Callable<Object>> commits = new ArrayList<>();
      for (int i = 0; i < 8; i++) {
        WriteBatch batch = new WriteBatch().put(key(i), bytes("x"));
        commits.add(Executors.callable(() -> engine.write(batch, true)));
      }
      for (Future<?> commit : threads.invokeAll(commits)) {
        commit.get();
      }
      // The last commit may be written, and not yet counted, when the second sync begins.
      assertThat(syncs.get()).isBetween(1, 3);
    } finally {
      threads.shutdown();
    }
  }

  @Test
  void aFullMemtableOverflowsWhileTheOneBeforeIsStillBeingFlushed() throws InterruptedException {
    CountDownLatch flushing = new CountDownLatch(1);
    CountDownLatch overflowed = new CountDownLatch(1);
    Thread writer = Thread.currentThread();
    MemoryFileSystem files = new MemoryFileSystem();
    FileSystem stuck =
        new WatchedFileSystem(
            files,
            () -> {},
            () -> {
              if (!Thread.currentThread().equals(writer)) {
                flushing.countDown();
                overflowed.await();
              }
              return null;
            });
    String large = "v".repeat(64 << 10);
    try (Engine engine =
        Engine.open(EngineConfig.of(stuck, OpenMode.CREATE, options("memtable_size=64KB")))) {
      try {
        put(engine, 0, 1, large);
        put(engine, 1, 2, large);
        flushing.await();
        put(engine, 2, 3, "past the size");
        assertThat(get(engine, 2)).isEqualTo("past the size");
      } finally {
        overflowed.countDown();
      }
    }
    try (Engine engine = open(files)) {
      assertThat(contents(engine).values()).containsExactly(large, large, "past the size");
    }
  }

  @Test
  void aBackupIsIndependentAndNeedsAnEmptyDirectory() throws IOException {
    Path backup = directory.resolve("backup");
    try (Engine engine = Engine.open(directory.resolve("db"))) {
      put(engine, 0, 100, "flushed");
      engine.flush();
      put(engine, 50, 150, "logged");
      Runnable cancel =
          () -> {
            throw new IllegalStateException("cancelled");
          };
      assertThatThrownBy(() -> engine.backup(backup, cancel)).hasMessage("cancelled");
      engine.backup(backup, () -> {});
      assertFails(Reason.INVALID_ARGUMENT, () -> engine.backup(backup, () -> {}));
      assertFails(Reason.INVALID_ARGUMENT, () -> engine.backup(directory.resolve("db"), () -> {}));
      stage(engine, writes -> writes.dropRange(KeyRange.ALL));
    }
    try (Engine copy = Engine.open(backup)) {
      put(copy, 150, 160, "its own");
      assertThat(contents(copy)).hasSize(160).containsEntry(text(key(60)), "logged");
    }
  }

  /** Each commit gives all of one writer's keys the commit's number, and reads one back. */
  private static void write(Engine engine, int writer) {
    for (int commit = 1; commit <= COMMITS; commit++) {
      try (StagedWrites writes = engine.stage()) {
        if (commit % 97 == 0) {
          writes.dropRange(range(writer * KEYS_EACH, (writer + 1) * KEYS_EACH));
        }
        for (int i = 0; i < KEYS_EACH; i++) {
          writes.put(key(writer * KEYS_EACH + i), bytes("" + commit));
        }
        writes.commit(commit % 10 == writer);
      }
      assertThat(get(engine, writer * KEYS_EACH + commit % KEYS_EACH)).isEqualTo("" + commit);
    }
  }

  private static void assertWhole(NavigableMap<String, String> contents) {
    for (int writer = 0; writer < WRITERS; writer++) {
      Collection<String> values =
          contents
              .subMap(text(key(writer * KEYS_EACH)), text(key((writer + 1) * KEYS_EACH)))
              .values();
      assertThat(values.size()).isIn(0, KEYS_EACH);
      assertThat(Set.copyOf(values)).hasSizeLessThan(2);
    }
  }

  /** Calls back after each write to a file, and before each sync of one. */
  private record WatchedFileSystem(FileSystem files, Runnable onWrite, Callable<?> onSync)
      implements FileSystem {
    @Override
    public String describe(String name) {
      return name;
    }

    @Override
    public List<String> list() throws IOException {
      return files.list();
    }

    @Override
    public Handle open(String name, Access access) throws IOException {
      Handle file = files.open(name, access);
      return (Handle)
          Proxy.newProxyInstance(
              getClass().getClassLoader(),
              new Class<?>[] {Handle.class},
              (proxy, method, arguments) -> {
                if (method.getName().equals("sync")) {
                  onSync.call();
                }
                Object result = method.invoke(file, arguments);
                if (method.getName().equals("write")) {
                  onWrite.run();
                }
                return result;
              });
    }

    @Override
    public void rename(String from, String to) throws IOException {
      files.rename(from, to);
    }

    @Override
    public void delete(String name) throws IOException {
      files.delete(name);
    }

    @Override
    public void syncDirectory() {}

    @Override
    public Closeable lock(boolean shared) throws IOException {
      return files.lock(shared);
    }
  }
}
