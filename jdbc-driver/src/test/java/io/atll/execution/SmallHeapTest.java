package io.atll.execution;

import static org.assertj.core.api.Assertions.assertThat;

import io.atll.testing.ChildJvm;
import io.atll.testing.TestDatabase;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.BitSet;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** More data than a 256MB heap holds, with default options. */
@Tag("long")
class SmallHeapTest {
  private static final long ROWS = 3_000_000;

  @Test
  void sortsGroupsAndJoinsMoreThanTheHeapHolds(@TempDir Path directory)
      throws IOException, InterruptedException {
    runInSmallHeap(ManyRows.class, directory);
  }

  @Test
  void sortsGroupsAndJoinsHugeValues(@TempDir Path directory)
      throws IOException, InterruptedException {
    runInSmallHeap(HugeValues.class, directory);
  }

  private static void runInSmallHeap(Class<?> program, Path directory)
      throws IOException, InterruptedException {
    Process child = ChildJvm.command(List.of("-Xmx256m"), program, directory.toString()).start();
    try {
      String output = new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      assertThat(child.waitFor()).as(output).isZero();
      System.out.print(output);
    } finally {
      child.destroyForcibly();
    }
  }

  /** Eighty values of 4MB, each twice, which compress to almost nothing. */
  static final class HugeValues {
    private HugeValues() {}

    public static void main(String[] arguments) {
      try (TestDatabase db = TestDatabase.onDisk(Path.of(arguments[0]), "sync=normal")) {
        db.execute("create table t(id int primary key, n int, body text)");
        for (int id = 0; id < 160; id++) {
          db.update("insert into t values (?, 1, ?)", id, "x".repeat(4 << 20) + (id % 80 + 10));
        }
        db.execute(
            "insert into t with recursive n(i) as (select 160 union all select i + 1 from n where i < 9999) select i, 1, null from n",
            "call sys.flush()");
        assertThat(db.number("select sum(n) from t")).isEqualTo(10_000);
        assertThat(db.rows("select id from t order by body desc, id").subList(0, 3))
            .containsExactly("79", "159", "78");
        assertThat(db.number("select count(distinct body) from t")).isEqualTo(80);
        assertThat(
                db.value(
                    "select count(*), max(length(body)) from (select body from t group by body having count(*) = 2) g"))
            .isEqualTo("80|" + ((4 << 20) + 2));
        assertThat(db.number("select count(*) from t a join t b on a.body = b.body"))
            .isEqualTo(320);
        assertThat(
                db.number(
                    "select count(*) from (select body, lag(body, 80) over (order by id) before from t) w where body = before"))
            .isEqualTo(80);
      }
    }
  }

  /** Three million rows of about 120 bytes. */
  static final class ManyRows {
    private ManyRows() {}

    public static void main(String[] arguments) throws SQLException {
      try (TestDatabase db = TestDatabase.onDisk(Path.of(arguments[0]), "sync=normal")) {
        db.execute("create table t(id bigint primary key, n int, note text)");
        long start = System.nanoTime();
        load(db.connection());
        start = report("load", start);
        checkSort(db.connection());
        start = report("sort", start);
        assertThat(
                db.value(
                    "select count(*), min(c), max(c), sum(s) from"
                        + " (select count(*) c, sum(id) s from t group by note) g"))
            .isEqualTo(ROWS / 2 + "|2|2|" + ROWS * (ROWS - 1) / 2);
        start = report("group", start);
        assertThat(
                db.value(
                    "select count(*), sum(abs(a.id - b.id)) from t a join t b on a.note = b.note"))
            .isEqualTo(2 * ROWS + "|" + ROWS * ROWS / 2);
        start = report("self-join", start);
        assertThat(db.number("select count(distinct note) from t")).isEqualTo(ROWS / 2);
        start = report("distinct", start);
        assertThat(
                db.value(
                    "select max(r), count(*) filter (where note = before) from (select note,"
                        + " rank() over (order by note) r, lag(note) over (order by note) before from t) w"))
            .isEqualTo(ROWS - 1 + "|" + ROWS / 2);
        report("window", start);
      }
    }

    /** Each note belongs to two rows, half the table apart. */
    private static void load(Connection connection) throws SQLException {
      connection.setAutoCommit(false);
      try (PreparedStatement insert =
          connection.prepareStatement("insert into t values (?, ?, ?)")) {
        for (long id = 0; id < ROWS; id++) {
          String word = String.format("%016x ", id % (ROWS / 2) * 0x9E3779B97F4A7C15L);
          insert.setLong(1, id);
          insert.setLong(2, id % 1000);
          insert.setString(3, word.repeat(6) + "and so");
          insert.addBatch();
          if (id % 1000 == 999) {
            insert.executeBatch();
          }
        }
      }
      connection.setAutoCommit(true);
    }

    private static void checkSort(Connection connection) throws SQLException {
      try (Statement statement = connection.createStatement();
          ResultSet rows = statement.executeQuery("select id, note from t order by note")) {
        BitSet ids = new BitSet();
        String previous = "";
        while (rows.next()) {
          ids.set(rows.getInt(1));
          String note = rows.getString(2);
          assertThat(previous.compareTo(note)).isNotPositive();
          previous = note;
        }
        assertThat(ids.cardinality()).isEqualTo(ROWS);
      }
    }

    private static long report(String step, long start) {
      long now = System.nanoTime();
      System.out.printf("%-10s %.1f s%n", step, (now - start) / 1e9);
      return now;
    }
  }
}
