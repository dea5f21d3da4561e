package io.atll.transaction;

import static org.assertj.core.api.Assertions.assertThat;

import io.atll.testing.TestDatabase;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Which anomalies each level stops, and which it lets through. */
class IsolationTest {
  enum Level {
    READ_COMMITTED,
    REPEATABLE_READ,
    SERIALIZABLE
  }

  @RegisterExtension final TestDatabase first = TestDatabase.inMemory("lock_timeout=60s");
  @RegisterExtension final TestDatabase second = first.another();

  @BeforeEach
  void createRows() {
    first.execute(
        "create table t(id int primary key, n int)",
        "create index by_n on t(n)",
        "insert into t values (1, 10), (2, 20)");
  }

  @ParameterizedTest
  @EnumSource
  void dirtyRead(Level level) {
    begin(level);
    first.execute("update t set n = 11 where id = 1", "insert into t values (3, 11)");
    assertThat(first.rows("select id from t where n = 11 order by id")).containsExactly("1", "3");
    assertThat(second.rows("select n from t order by id")).containsExactly("10", "20");
    assertThat(second.rows("select id from t where n = 11")).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void readSkew(Level level) {
    begin(level);
    assertThat(first.number("select n from t where id = 1")).isEqualTo(10);
    second.execute("update t set n = 30 - n", "commit");
    assertThat(first.number("select n from t where id = 2"))
        .isEqualTo(level == Level.READ_COMMITTED ? 10 : 20);
    first.execute("commit");
  }

  @ParameterizedTest
  @EnumSource
  void phantom(Level level) {
    begin(level);
    assertThat(first.number("select count(*) from t where n > 15")).isEqualTo(1);
    second.execute("insert into t values (3, 30)", "commit");
    assertThat(first.number("select count(*) from t where n > 15"))
        .isEqualTo(level == Level.READ_COMMITTED ? 2 : 1);
  }

  @ParameterizedTest
  @EnumSource
  void lostUpdate(Level level) {
    begin(level);
    long seenByFirst = first.number("select n from t where id = 1");
    long seenBySecond = second.number("select n from t where id = 1");
    first.update("update t set n = ? where id = 1", seenByFirst + 1);
    Background late =
        Background.blocked(
            () -> second.update("update t set n = ? where id = 1", seenBySecond + 5));
    first.execute("commit");
    if (level == Level.READ_COMMITTED) {
      late.join();
      second.execute("commit");
    } else {
      late.assertFails("40001");
    }
    assertThat(first.number("select n from t where id = 1"))
        .isEqualTo(level == Level.READ_COMMITTED ? 15 : 11);
  }

  @ParameterizedTest
  @EnumSource
  void writeSkewOnRows(Level level) {
    begin(level);
    first.rows("select n from t where id = 2");
    second.rows("select n from t where id = 1");
    first.execute("update t set n = 0 where id = 1");
    second.execute("update t set n = 0 where id = 2");
    commitBoth(level);
    assertThat(first.number("select sum(n) from t"))
        .isEqualTo(level == Level.SERIALIZABLE ? 20 : 0);
  }

  @ParameterizedTest
  @EnumSource
  void writeSkewOnRowsThatAreNotThere(Level level) {
    begin(level);
    assertThat(first.rows("select id from t where n = 30")).isEmpty();
    assertThat(second.rows("select id from t where n = 30")).isEmpty();
    first.execute("insert into t values (3, 30)");
    second.execute("insert into t values (4, 30)");
    commitBoth(level);
    assertThat(first.number("select count(*) from t where n = 30"))
        .isEqualTo(level == Level.SERIALIZABLE ? 1 : 2);
  }

  @Test
  void serializableTransactionsOnOtherRowsBothCommit() {
    begin(Level.SERIALIZABLE);
    first.execute("update t set n = n + 1 where id = 1");
    second.execute("update t set n = n + 1 where id = 2");
    first.execute("commit");
    second.execute("commit");
    assertThat(first.number("select sum(n) from t")).isEqualTo(32);
  }

  @Test
  void aSerializableTransactionThatReadTooManyKeysToListStillSeesConflicts() {
    first.execute("create table many(id int primary key)");
    begin(Level.SERIALIZABLE);
    for (int id = 0; id < 40_000; id++) {
      first.rows("select id from many where id = ?", id);
    }
    second.execute("insert into many values (0)", "commit");
    first.execute("delete from t");
    first.assertFails("40001", "commit");
  }

  @Test
  void aStatementThatMetAChangeRunsAgainOnTheNewRows() {
    begin(Level.READ_COMMITTED);
    first.execute("update t set n = n + 10");
    Background late = Background.blocked(second, "delete from t where n = 20");
    first.execute("commit");
    late.join();
    assertThat(second.rows("select id, n from t")).containsExactly("2|30");
  }

  @Test
  void aCheckIsNotFailedByAStaleRow() {
    first.execute("alter table t add check (n >= 0)");
    begin(Level.READ_COMMITTED);
    first.execute("update t set n = 100 where id = 1");
    Background late = Background.blocked(second, "update t set n = n - 50 where id = 1");
    first.execute("commit");
    late.join();
    assertThat(second.number("select n from t where id = 1")).isEqualTo(50);
  }

  @Test
  void selectForUpdateWaitsAndThenReadsTheNewRow() {
    begin(Level.READ_COMMITTED);
    first.execute("select n from t where id = 1 for update");
    Background late =
        Background.blocked(
            () ->
                assertThat(second.number("select n from t where id = 1 for update")).isEqualTo(11));
    first.execute("update t set n = 11 where id = 1", "commit");
    late.join();
  }

  @ParameterizedTest
  @EnumSource
  void aKeyThatAnotherTransactionInsertedIsTaken(Level level) {
    begin(level);
    first.execute("insert into t values (3, 1)");
    Background late = Background.blocked(second, "insert into t values (3, 2)");
    first.execute("commit");
    late.assertFails(level == Level.SERIALIZABLE ? "40001" : "23505");
  }

  @ParameterizedTest
  @EnumSource
  void whatWasRolledBackIsNoObstacle(Level level) {
    begin(level);
    first.execute("insert into t values (3, 1)", "delete from t where id = 1");
    Background late = Background.blocked(second, "insert into t values (3, 2)");
    first.execute("rollback");
    late.join();
    second.execute("update t set n = 0 where id = 1", "commit");
    assertThat(first.number("select sum(n) from t")).isEqualTo(22);
  }

  @Test
  void aKeyThatTheSnapshotStillShowsCannotBeInserted() {
    begin(Level.REPEATABLE_READ);
    first.rows("select * from t");
    second.execute("delete from t where id = 1", "commit");
    first.assertFails("40001", "insert into t values (1, 99)");
  }

  @Test
  void anOpenResultKeepsItsRowsThroughWritesAndTheCommit() throws SQLException {
    first.execute("begin", "insert into t values (3, 30)");
    try (Statement statement = first.connection().createStatement()) {
      ResultSet open = statement.executeQuery("select n from t order by id");
      first.execute("delete from t", "commit", "drop table t");
      assertThat(TestDatabase.text(open)).containsExactly("10", "20", "30");
    }
  }

  @Test
  void aFailedStatementAndASavepointUndoOnlyWhatCameAfter() {
    first.execute(
        "begin",
        "insert into t values (3, 30)",
        "savepoint a",
        "delete from t where id = 1",
        "savepoint b");
    first.assertFails("23505", "insert into t values (4, 40), (2, 0)");
    assertThat(first.rows("select id from t where n > 0 order by id")).containsExactly("2", "3");
    first.execute("rollback to a");
    first.assertFails("3B001", "rollback to b");
    first.execute("delete from t", "rollback to a", "release a");
    first.assertFails("3B001", "rollback to a");
    first.execute("commit");
    assertThat(second.rows("select id from t order by id")).containsExactly("1", "2", "3");
  }

  private void begin(Level level) {
    String sql = "start transaction isolation level " + level.name().replace('_', ' ');
    first.execute(sql);
    second.execute(sql);
  }

  private void commitBoth(Level level) {
    first.execute("commit");
    if (level == Level.SERIALIZABLE) {
      second.assertFails("40001", "commit");
    } else {
      second.execute("commit");
    }
  }
}
