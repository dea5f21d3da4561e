package io.atll.lifecycle;

import static org.assertj.core.api.Assertions.assertThat;

import io.atll.testing.TestDatabase;
import java.nio.file.Path;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A mixed load on eight connections, over data of constant size, keeps heap, open files and disk
 * level. {@code atll.soak.minutes} sets its length, and {@code atll.soak.pause} the milliseconds
 * that each connection rests between operations.
 */
@Tag("long")
class SoakTest {
  private static final int MINUTES = Integer.getInteger("atll.soak.minutes", 20);
  private static final int PAUSE_MILLIS = Integer.getInteger("atll.soak.pause", 10);
  private static final int CONNECTIONS = 8;
  private static final int ACCOUNTS = 50_000;
  private static final int SAMPLES = 40;

  @TempDir Path directory;
  private final AtomicBoolean running = new AtomicBoolean(true);
  private final AtomicLong operations = new AtomicLong();

  private record Sample(long heap, long files, long disk) {}

  @Test
  void heapFilesAndDiskStayLevel() throws Exception {
    List<Sample> samples = new ArrayList<>();
    ExecutorService threads = Executors.newFixedThreadPool(CONNECTIONS);
    try (TestDatabase db =
        TestDatabase.onDisk(
            directory,
            "sync=normal",
            "memtable_size=1MB",
            "slot_size=2MB",
            "cache_size=4MB",
            "work_memory=1MB")) {
      load(db);
      List<Future<?>> workers =
          IntStream.range(0, CONNECTIONS)
              .<Future<?>>mapToObj(seed -> threads.submit(() -> work(db, seed)))
              .toList();
      while (samples.size() < SAMPLES && workers.stream().noneMatch(Future::isDone)) {
        Thread.sleep(MINUTES * 60_000L / SAMPLES);
        Sample sample =
            new Sample(
                Footprint.liveHeapBytes(),
                Footprint.openFiles(directory).size(),
                Footprint.diskBytes(directory));
        samples.add(sample);
        System.out.println(operations + " operations: " + sample);
      }
      running.set(false);
      for (Future<?> worker : workers) {
        worker.get();
      }
      assertBalanced(db);
      db.execute("call sys.integrity_check()");
    } finally {
      running.set(false);
      threads.shutdown();
    }
    assertLevel("heap", samples, Sample::heap);
    assertLevel("open files", samples, Sample::files);
    assertLevel("disk", samples, Sample::disk);
  }

  /**
   * The first quarter fills the caches, so the last is compared with the second. A leak raises the
   * lowest sample, while merges, spills and partial collections only add passing peaks.
   */
  private static void assertLevel(
      String name, List<Sample> samples, ToLongFunction<Sample> measure) {
    long early =
        samples.subList(SAMPLES / 4, SAMPLES / 2).stream().mapToLong(measure).min().orElseThrow();
    long late =
        samples.subList(3 * SAMPLES / 4, SAMPLES).stream().mapToLong(measure).min().orElseThrow();
    assertThat(late).as(name).isLessThanOrEqualTo(early + early / 4);
  }

  private static void assertBalanced(TestDatabase db) {
    assertThat(db.value("select count(*), sum(balance) from account")).isEqualTo(ACCOUNTS + "|0");
  }

  private static void load(TestDatabase db) throws SQLException {
    db.execute(
        "create table account(id int primary key, branch int, balance bigint, note text)",
        "create index by_branch on account(branch)",
        "create table journal(id bigserial primary key, note text)");
    Random random = new Random(0);
    try (PreparedStatement insert =
        db.connection().prepareStatement("insert into account values (?, ?, 0, ?)")) {
      for (int id = 0; id < ACCOUNTS; id++) {
        insert.setInt(1, id);
        insert.setInt(2, random.nextInt(1000));
        insert.setString(3, note(random));
        insert.addBatch();
      }
      insert.executeBatch();
    }
  }

  private Void work(TestDatabase shared, int seed) throws Exception {
    Random random = new Random(seed);
    while (running.get()) {
      try (TestDatabase db = shared.another()) {
        for (int i = 0; i < 500 && running.get(); i++) {
          operate(db, random, seed);
          operations.incrementAndGet();
          Thread.sleep(PAUSE_MILLIS);
        }
      }
    }
    return null;
  }

  private static void operate(TestDatabase db, Random random, int worker) throws SQLException {
    int id = random.nextInt(ACCOUNTS - 100);
    int choice = random.nextInt(2000);
    if (choice < 600) {
      // Rows are locked in ascending order, so no transfer can deadlock.
      db.execute("begin");
      db.update(
          "update account set balance = balance - 5, note = ? where id = ?", note(random), id);
      db.update(
          "update account set balance = balance + 5, branch = ? where id = ?",
          random.nextInt(1000),
          id + 1 + random.nextInt(99));
      db.execute(random.nextInt(10) == 0 ? "rollback" : "commit");
    } else if (choice < 1000) {
      long entry =
          db.number("insert into journal(note) values (?) returning id", note(random).repeat(10));
      db.update("delete from journal where id = ?", entry - 1000);
    } else if (choice < 1600) {
      assertThat(db.number("select id from account where id = " + id)).isEqualTo(id);
    } else if (choice < 1800) {
      assertThat(db.rows("select * from account where id >= ? order by id limit 50", id))
          .hasSize(50);
    } else if (choice < 1900) {
      db.rows("select max(balance) from account where branch = ?", id % 1000);
    } else if (choice < 1996) {
      try (Statement abandoned = db.connection().createStatement()) {
        abandoned.executeQuery("select * from account where id > " + id).next();
      }
    } else if (choice < 1997) {
      db.execute(
          "create table scratch" + worker + " as select * from account where id < 1000",
          "drop table scratch" + worker);
    } else if (choice < 1998) {
      assertThat(db.rows("select id from account where id < 20000 order by note")).hasSize(20_000);
    } else {
      assertBalanced(db);
    }
  }

  private static String note(Random random) {
    byte[] bytes = new byte[75];
    random.nextBytes(bytes);
    return Base64.getEncoder().encodeToString(bytes);
  }
}
