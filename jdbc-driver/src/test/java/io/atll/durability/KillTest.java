package io.atll.durability;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.atll.testing.ChildJvm;
import io.atll.testing.TestDatabase;
import java.io.BufferedReader;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Kills a process that writes through JDBC, at a random moment, again and again. */
class KillTest {
  private static final int KILLS = Boolean.getBoolean("atll.long") ? 100 : 1;
  private static final int WRITERS = 3;
  private static final int ROWS_KEPT = 300;

  /**
   * Each commit adds three rows to its writer's ledger, removes three old ones and counts itself.
   * It prints its writer and number once it has returned.
   */
  static final class Writer {
    private Writer() {}

    public static void main(String[] arguments) {
      for (int i = 0; i < WRITERS; i++) {
        int writer = i;
        new Thread(() -> write(arguments[0], writer)).start();
      }
    }

    private static void write(String url, int writer) {
      TestDatabase db = TestDatabase.open(url);
      long done = db.number("SELECT commits FROM progress WHERE writer = ?", writer);
      for (long commit = done + 1; commit < done + 100_000; commit++) {
        db.execute("BEGIN");
        for (int part = 0; part < 3; part++) {
          db.update("INSERT INTO ledger VALUES (?, ?, ?, ?)", writer, commit, part, note(commit));
        }
        db.update("DELETE FROM ledger WHERE writer = ? AND n = ?", writer, commit - ROWS_KEPT);
        db.update("UPDATE progress SET commits = ? WHERE writer = ?", commit, writer);
        db.execute("COMMIT");
        System.out.println(writer + " " + commit + " acknowledged");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"full", "normal"})
  void losesAndTearsNothing(String sync, @TempDir Path directory) throws Exception {
    String url =
        TestDatabase.url(directory, "sync=" + sync, "memtable_size=16KB", "slot_size=32KB");
    try (TestDatabase db = TestDatabase.open(url)) {
      db.execute(
          "CREATE TABLE progress (writer INT PRIMARY KEY, commits BIGINT)",
          "INSERT INTO progress VALUES (0, 0), (1, 0), (2, 0)",
          "CREATE TABLE ledger (writer INT, n BIGINT, part INT, note TEXT, PRIMARY KEY (writer, n, part))",
          "CREATE INDEX by_note ON ledger (note)");
    }
    Random random = new Random(sync.hashCode());
    long[] stored = new long[WRITERS];
    for (int kill = 0; kill < KILLS; kill++) {
      long[] acknowledged = runAndKill(url, 1 + random.nextInt(300), stored);
      try (TestDatabase db = TestDatabase.open(url)) {
        for (int writer = 0; writer < WRITERS; writer++) {
          stored[writer] = db.number("SELECT commits FROM progress WHERE writer = ?", writer);
          assertThat(stored[writer]).isBetween(acknowledged[writer], acknowledged[writer] + 1);
          assertThat(
                  db.rows(
                      "SELECT n, part, note FROM ledger WHERE writer = ? ORDER BY n, part", writer))
              .isEqualTo(ledgerAfter(stored[writer]));
        }
        assertThat(db.value("SELECT sys.integrity_check()")).startsWith("ok");
      }
    }
    System.out.println(
        KILLS + " kills over " + Arrays.stream(stored).sum() + " commits, sync=" + sync);
  }

  /** Returns each writer's last acknowledged commit. */
  private static long[] runAndKill(String url, int commits, long[] before) throws Exception {
    long[] acknowledged = before.clone();
    Process process = ChildJvm.command(List.of("-Xmx128m"), Writer.class, url).start();
    try (BufferedReader output = process.inputReader(UTF_8)) {
      int seen = 0;
      for (String line = output.readLine(); line != null; line = output.readLine()) {
        assertThat(line).matches("\\d \\d+ acknowledged");
        acknowledged[line.charAt(0) - '0'] =
            Long.parseLong(line.substring(2, line.lastIndexOf(' ')));
        if (++seen == 1) {
          assertThat(
                  TestDatabase.assertState("08001", () -> DriverManager.getConnection(url))
                      .getMessage())
              .contains("process " + process.pid());
        }
        if (seen == commits) {
          // Unlike Process.destroyForcibly, this leaves the pipe open to read the last lines from.
          process.toHandle().destroyForcibly();
        }
      }
      assertThat(seen).isGreaterThanOrEqualTo(commits);
    } finally {
      process.destroyForcibly().waitFor();
    }
    return acknowledged;
  }

  private static List<String> ledgerAfter(long commits) {
    List<String> rows = new ArrayList<>();
    for (long n = Math.max(1, commits - ROWS_KEPT + 1); n <= commits; n++) {
      for (int part = 0; part < 3; part++) {
        rows.add(n + "|" + part + "|" + note(n));
      }
    }
    return rows;
  }

  private static String note(long commit) {
    return Long.toHexString(commit * 0x9E3779B97F4A7C15L) + " was written by commit " + commit;
  }
}
