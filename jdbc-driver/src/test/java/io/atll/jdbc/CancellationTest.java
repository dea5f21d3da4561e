package io.atll.jdbc;

import static io.atll.testing.TestDatabase.assertState;
import static io.atll.testing.TestDatabase.text;
import static org.assertj.core.api.Assertions.assertThat;

import io.atll.testing.BackgroundCall;
import io.atll.testing.TestDatabase;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.sql.Statement;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;

@Timeout(120)
class CancellationTest {
  @RegisterExtension final TestDatabase db = TestDatabase.inMemory();
  private final Connection connection = db.connection();
  private Statement statement;

  @BeforeEach
  void createTable() throws SQLException {
    BackgroundCall.createNumbers(connection);
    statement = connection.createStatement();
  }

  private BackgroundCall startEndlessQuery() throws Exception {
    return BackgroundCall.untilExecuting(() -> statement.execute(BackgroundCall.ENDLESS_QUERY));
  }

  @Test
  void cancelStopsOneStatementAndKeepsTheTransaction() throws Exception {
    connection.setAutoCommit(false);
    db.execute("insert into numbers values (1000)");
    ResultSet other = connection.createStatement().executeQuery("select n from numbers");
    BackgroundCall query = startEndlessQuery();
    statement.cancel();
    assertThat((Throwable) query.assertFails("57014")).isNotInstanceOf(SQLTimeoutException.class);
    assertThat(text(other)).hasSize(1001);
    assertThat(text(statement.executeQuery("select max(n) from numbers"))).containsExactly("1000");
  }

  @Test
  void cancelWithNothingRunningIsForgotten() throws Exception {
    statement.cancel();
    assertThat(statement.executeUpdate("delete from numbers where n < 5")).isEqualTo(5);
    statement.cancel();
    assertThat(statement.executeUpdate("delete from numbers where n < 7")).isEqualTo(2);
  }

  @Test
  void cancelStopsTheReadingOfRows() throws Exception {
    ResultSet rows = statement.executeQuery("select a.n from numbers a, numbers b, numbers c");
    statement.cancel();
    assertState("57014", () -> text(rows));
  }

  @Test
  void cancelEndsAWaitForALock() throws Exception {
    try (TestDatabase holder = db.another()) {
      db.execute("set lock_timeout = '1h'");
      holder.execute("begin", "delete from numbers where n = 1");
      BackgroundCall delete =
          BackgroundCall.untilWaiting(() -> statement.execute("delete from numbers where n = 1"));
      statement.cancel();
      delete.assertFails("57014");
    }
  }

  @Test
  void timeoutUndoesAWrite() throws Exception {
    statement.setQueryTimeout(1);
    SQLException failure =
        assertState(
            "57014",
            () ->
                statement.execute(
                    "insert into numbers select -1 union all " + BackgroundCall.ENDLESS_QUERY));
    assertThat((Throwable) failure).isInstanceOf(SQLTimeoutException.class);
    assertThat(db.number("select count(*) from numbers")).isEqualTo(1000);
  }

  @Test
  void closingTheStatementStopsIt() throws Exception {
    BackgroundCall query = startEndlessQuery();
    statement.close();
    query.assertFails("57014");
    assertThat(db.number("select count(*) from numbers")).isEqualTo(1000);
  }

  @Test
  void closingTheConnectionStopsItsStatementAndFreesItsLocks() throws Exception {
    try (TestDatabase other = db.another()) {
      db.execute("begin", "delete from numbers where n = 1");
      BackgroundCall query = startEndlessQuery();
      connection.close();
      query.assertFails("57014");
      assertThat(other.update("delete from numbers where n = 1")).isEqualTo(1);
    }
  }

  @Test
  void interruptStopsAQuery() throws Exception {
    BackgroundCall query = startEndlessQuery();
    query.interrupt();
    query.assertFails("57014");
    assertThat(db.number("select count(*) from numbers")).isEqualTo(1000);
  }
}
