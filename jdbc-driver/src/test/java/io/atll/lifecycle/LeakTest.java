package io.atll.lifecycle;

import static org.assertj.core.api.Assertions.assertThat;

import io.atll.testing.BackgroundCall;
import io.atll.testing.TestDatabase;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Set;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** However work is cut short, closing leaves no thread, open file or lock, and loses no commit. */
@Timeout(180)
class LeakTest {
  private static final String ENDLESS_SORT =
      "select a.n from numbers a, numbers b, numbers c, numbers d order by a.n + b.n + c.n + d.n";

  @TempDir Path directory;
  private Set<Thread> threadsBefore;
  private TestDatabase db;

  @BeforeEach
  void open() throws SQLException {
    threadsBefore = Footprint.threads();
    db = TestDatabase.onDisk(directory, "memtable_size=256KB", "work_memory=1MB", "cache_size=1MB");
    BackgroundCall.createNumbers(db.connection());
    db.execute("create table t(id int primary key, pad text)");
    for (int i = 0; i < 20; i++) {
      db.update("insert into t select n * 20 + ?, repeat('x', 100) || n from numbers", i);
    }
  }

  @AfterEach
  void closingLeavesNothingBehind() throws Exception {
    db.close();
    assertThat(Footprint.openFiles(directory)).isEmpty();
    for (Thread thread : Footprint.threads()) {
      boolean shared =
          thread instanceof ForkJoinWorkerThread || thread.getName().startsWith("junit");
      if (!shared && !threadsBefore.contains(thread)) {
        thread.join(30_000);
        assertThat(thread.isAlive()).as(thread.getName()).isFalse();
      }
    }
    try (TestDatabase reopened = TestDatabase.onDisk(directory, "mode=ro")) {
      assertThat(reopened.number("select count(*) from t where id >= 0")).isEqualTo(20_000);
    }
  }

  @Test
  void closingWithResultsAndATransactionOpen() throws Exception {
    db.execute("begin", "delete from t");
    db.connection()
        .createStatement()
        .executeQuery("select * from numbers a, numbers b order by a.n + b.n");
    assertThat(db.connection().createStatement().executeQuery("select * from numbers").next())
        .isTrue();
  }

  @Test
  void closingAConnectionWhileItsSortSpills() throws Exception {
    try (TestDatabase other = db.another()) {
      db.execute("call sys.compact()");
      int openBefore = Footprint.openFiles(directory).size();
      long bytesBefore = Footprint.diskBytes(directory);
      BackgroundCall sort =
          BackgroundCall.untilExecuting(
              () -> other.connection().createStatement().execute(ENDLESS_SORT));
      while (Footprint.diskBytes(directory) < bytesBefore + 2_000_000) {
        Thread.sleep(5);
      }
      other.connection().close();
      sort.assertFails("57014");
      assertThat(Footprint.diskBytes(directory)).isLessThan(bytesBefore + 100_000);
      assertThat(Footprint.openFiles(directory)).hasSizeLessThanOrEqualTo(openBefore + 1);
    }
  }

  @Test
  void closingTheDatabaseWhileItMerges() throws Exception {
    db.execute(
        "call sys.compaction_pause()",
        "update t set pad = pad || id",
        "call sys.flush()",
        "call sys.set_option('compaction_io_budget', '64KB')",
        "call sys.compaction_resume()");
    while (db.value("select current_task from sys.compaction_status").equals("NULL")) {
      Thread.sleep(2);
    }
  }

  @Test
  void interruptsFailAtMostTheirOwnStatement() throws Exception {
    AtomicInteger acknowledged = new AtomicInteger();
    FutureTask<Void> work =
        new FutureTask<>(
            () -> {
              try (TestDatabase own = db.another()) {
                for (int i = 1; acknowledged.get() < 200; i++) {
                  try {
                    own.update("insert into t values (?, repeat('y', 5000))", -i);
                    acknowledged.incrementAndGet();
                    own.rows("select pad from t where id >= ? limit 20", i * 97 % 20_000);
                  } catch (TestDatabase.Failure failure) {
                    assertThat(failure.state()).isEqualTo("57014");
                  }
                  Thread.interrupted();
                }
              }
              return null;
            });
    Thread worker = new Thread(work);
    worker.start();
    for (int i = 0; !work.isDone(); i++) {
      worker.interrupt();
      assertThat(db.rows("select pad from t where id = ?", i * 89 % 20_000)).hasSize(1);
      Thread.sleep(1);
    }
    work.get();
    assertThat(db.number("select count(*) from t where id < 0")).isEqualTo(acknowledged.get());
  }

  @Test
  void interruptedThreadCanStillCloseAndOpen() throws Exception {
    Thread.currentThread().interrupt();
    try {
      db.close();
      db = db.another();
      assertThat(Thread.currentThread().isInterrupted()).isTrue();
    } finally {
      Thread.interrupted();
    }
  }
}
