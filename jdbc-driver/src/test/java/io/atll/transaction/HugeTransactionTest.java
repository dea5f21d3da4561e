package io.atll.transaction;

import static org.assertj.core.api.Assertions.assertThat;

import io.atll.testing.ChildJvm;
import io.atll.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Staged rows, locks, waiting keys, cascades and index builds all outgrow the heap. */
class HugeTransactionTest {
  @TempDir Path directory;

  @Test
  void inATinyHeap() throws IOException, InterruptedException {
    run(List.of("-Xmx48m"), 100_000);
  }

  @Test
  @Tag("long")
  void threeMillionRows() throws IOException, InterruptedException {
    run(List.of("-Xmx256m", "-XX:TieredStopAtLevel=4"), 3_000_000);
  }

  private void run(List<String> flags, int rows) throws IOException, InterruptedException {
    ChildJvm.Outcome outcome =
        ChildJvm.run(
            ChildJvm.command(flags, Program.class, directory.toString(), String.valueOf(rows)));
    assertThat(outcome.status()).as(outcome.output()).isZero();
  }

  static final class Program {
    private Program() {}

    public static void main(String[] arguments) throws SQLException {
      Path directory = Path.of(arguments[0]);
      long rows = Long.parseLong(arguments[1]);
      try (TestDatabase db = TestDatabase.onDisk(directory, "lock_timeout=10ms");
          TestDatabase other = db.another()) {
        db.execute("create table t(id bigint primary key, n int, note text)", "begin");
        load(db, rows);
        assertThat(other.number("select count(*) from t")).isZero();
        other.assertFails("55P03", "insert into t values (-1, 0, 'a key that was never locked')");
        db.execute("commit", "create unique index by_note on t(note)");
        db.execute(
            "create table c(id bigint references t on update cascade)", "create index on c(id)");
        db.execute("insert into c select id from t where n < 30");
        db.update("update t set id = id + 1 where id >= ?", rows / 2);
      }
      try (TestDatabase db = TestDatabase.onDisk(directory)) {
        assertThat(db.value("select count(*), max(id) from t")).isEqualTo(rows + "|" + rows);
        assertThat(db.number("select id from t where note = ?", note(rows - 1))).isEqualTo(rows);
        assertThat(db.number("select count(*) from c join t using (id) where n < 30"))
            .isEqualTo(rows * 3 / 10);
        assertThat(db.value("select sys.integrity_check()")).isEqualTo("ok");
      }
    }

    private static void load(TestDatabase db, long rows) throws SQLException {
      try (PreparedStatement insert =
          db.connection().prepareStatement("insert into t values (?, ?, ?)")) {
        for (long i = 1; i <= rows; i++) {
          long id = i * 1_000_003 % rows;
          insert.setLong(1, id);
          insert.setLong(2, id % 100);
          insert.setString(3, note(id));
          insert.addBatch();
          if (i % 1000 == 0) {
            insert.executeBatch();
          }
        }
      }
    }

    private static String note(long id) {
      return new Random(id)
          .ints(100, 'a', 'z' + 1)
          .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
          .toString();
    }
  }
}
