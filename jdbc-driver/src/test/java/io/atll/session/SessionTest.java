package io.atll.session;

import static io.atll.testing.TestDatabase.assertState;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.atll.testing.TestDatabase;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.BatchUpdateException;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

class SessionTest {
  @RegisterExtension final TestDatabase db = TestDatabase.inMemory();
  @TempDir Path directory;

  @Test
  void twoPathsToOneDirectoryShareADatabase() throws IOException {
    Path link = Files.createSymbolicLink(directory.resolve("link"), directory);
    try (TestDatabase first = TestDatabase.onDisk(directory.resolve("db"));
        TestDatabase second = TestDatabase.onDisk(link.resolve("db/../db"))) {
      first.execute("CREATE TABLE t (n INT)", "INSERT INTO t VALUES (1)");
      assertThat(second.number("SELECT n FROM t")).isEqualTo(1);
    }
  }

  @Test
  void namedMemoryLastsAsLongAsItsConnections() {
    String url = "jdbc:atll::memory:lasting";
    try (TestDatabase first = TestDatabase.open(url)) {
      first.execute("CREATE TABLE t (n INT)");
      try (TestDatabase second = TestDatabase.open(url)) {
        assertThat(second.rows("SELECT * FROM t")).isEmpty();
      }
    }
    try (TestDatabase later = TestDatabase.open(url)) {
      later.assertFails("42P01", "SELECT * FROM t");
    }
  }

  @Test
  void badOptionIsRefusedBeforeAnythingIsCreated() {
    Path target = directory.resolve("db");
    assertThat(assertState("08001", () -> connect(target, "lock_timout=1s")).getMessage())
        .contains("lock_timeout");
    assertThat(assertState("08001", () -> connect(target, "cache_size=lots")).getMessage())
        .contains("64MB");
    assertState("08001", () -> connect(target, "mode=rw"));
    assertThat(target).doesNotExist();
  }

  @Test
  void readOnlyModeCannotBeLifted() throws SQLException {
    try (TestDatabase writer = TestDatabase.onDisk(directory);
        TestDatabase reader = TestDatabase.onDisk(directory, "mode=ro")) {
      writer.execute("CREATE TABLE t (n INT)");
      reader.connection().setReadOnly(false);
      reader.execute("BEGIN READ WRITE");
      reader.assertFails("25006", "INSERT INTO t VALUES (1)");
      reader.assertFails("25006", "CALL sys.set_option('k_global', 5)");
      reader.assertFails("42501", "SET mode = rw");
    }
  }

  @Test
  void cachedPlanFollowsTypesSchemaAndDdl() {
    db.execute("CREATE TABLE t (n INT PRIMARY KEY)", "INSERT INTO t VALUES (1), (2)");
    String query = "SELECT COUNT(*) FROM t WHERE n > ?";
    assertThat(db.number(query, 1)).isEqualTo(1);
    assertThat(db.number(query, new BigDecimal("0.5"))).isEqualTo(2);
    assertThat(db.number(query, "0")).isEqualTo(2);
    assertThat(db.number(query, (Object) null)).isEqualTo(0);
    assertThat(db.number(query, 5_000_000_000L)).isEqualTo(0);

    db.execute("CREATE SCHEMA other", "CREATE TABLE other.t (n INT)", "SET SCHEMA other");
    assertThat(db.number(query, 1)).isEqualTo(0);
    db.execute("BEGIN", "DROP TABLE t", "CREATE TABLE t AS SELECT 7 AS n");
    assertThat(db.number(query, 1)).isEqualTo(1);
    db.execute("ROLLBACK");
    assertThat(db.number(query, 1)).isEqualTo(0);
  }

  @Test
  void errorPointsAtTheTextAsWritten() {
    db.execute("CREATE TABLE t (s TEXT)");
    assertThat(
            db.assertFails("42703", "SELECT s FROM t WHERE s = 'a long literal' AND nope = 1")
                .getMessage())
        .endsWith("(line 1, column 48)");
    assertThat(db.assertFails("42703", "SELECT 1;\n  SELECT 2; SELECT nope").getMessage())
        .endsWith("(line 2, column 20)");
  }

  @Test
  void scriptRunsInOrderAndGivesItsLastResult() {
    assertThat(db.rows("CREATE TABLE t (n INT); INSERT INTO t VALUES (4); SELECT n FROM t;"))
        .containsExactly("4");
    db.assertFails("42601", "INSERT INTO t VALUES (5); SELEC 1");
    assertThat(db.rows("SELECT n FROM t")).containsExactly("4");
  }

  @Test
  void wrongKindOfStatementIsRefusedBeforeItRuns() throws SQLException {
    db.execute("CREATE TABLE t (n INT)");
    try (Statement statement = db.connection().createStatement()) {
      assertState("07005", () -> statement.executeQuery("INSERT INTO t VALUES (1)"));
      assertState("07003", () -> statement.executeUpdate("SELECT * FROM t"));
      assertThat(statement.executeUpdate("CALL sys.flush()")).isZero();
    }
    assertThat(db.rows("SELECT n FROM t")).isEmpty();
  }

  @Test
  void autoCommitBatchKeepsTheRowsBeforeAFailure() throws SQLException {
    db.execute("CREATE TABLE t (n INT PRIMARY KEY)");
    try (PreparedStatement insert = db.connection().prepareStatement("INSERT INTO t VALUES (?)")) {
      for (int n : new int[] {1, 2, 1, 3}) {
        insert.setInt(1, n);
        insert.addBatch();
      }
      assertThat(
              catchThrowableOfType(BatchUpdateException.class, insert::executeBatch)
                  .getUpdateCounts())
          .containsExactly(1, 1);
    }
    assertThat(db.connection().getAutoCommit()).isTrue();
    assertThat(db.another().rows("SELECT n FROM t")).containsExactly("1", "2");
  }

  @Test
  void openRowsKeepTheirSnapshotThroughWritesAndRollback() throws SQLException {
    db.execute(
        "CREATE TABLE t (n INT PRIMARY KEY)",
        "BEGIN",
        "INSERT INTO t WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM r"
            + " WHERE n < 5000) SELECT n FROM r");
    try (Statement statement = db.connection().createStatement();
        ResultSet rows = statement.executeQuery("SELECT n FROM t")) {
      db.execute("DELETE FROM t WHERE n > 10", "ROLLBACK", "CALL sys.compact()");
      assertThat(TestDatabase.text(rows)).hasSize(5000);
    }
  }

  @Test
  void routineRunsOncePerExecutionAndNeverOnExplain() throws SQLException {
    db.execute("CREATE TABLE t (n INT)", "INSERT INTO t VALUES (1)");
    String files = "SELECT l0_files FROM compaction_status";
    db.rows("EXPLAIN SELECT sys.flush()");
    try (PreparedStatement flush = db.connection().prepareStatement("SELECT sys.flush()")) {
      assertThat(flush.getMetaData().getColumnCount()).isEqualTo(1);
      db.execute("CALL sys.compaction_pause()");
      assertThat(db.number(files)).isZero();
      flush.execute();
      assertThat(db.number(files)).isEqualTo(1);
    }
  }

  private static void connect(Path target, String option) throws SQLException {
    DriverManager.getConnection(TestDatabase.url(target, option)).close();
  }
}
