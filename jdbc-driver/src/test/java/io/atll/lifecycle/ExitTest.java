package io.atll.lifecycle;

import static org.assertj.core.api.Assertions.assertThat;

import io.atll.testing.BackgroundCall;
import io.atll.testing.ChildJvm;
import io.atll.testing.TestDatabase;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(180)
class ExitTest {
  @TempDir Path directory;

  /** Commits enough to start flushes and merges, and leaves everything open. */
  static final class Forgetful {
    public static void main(String[] arguments) throws SQLException {
      Connection connection = DriverManager.getConnection(arguments[0]);
      BackgroundCall.createNumbers(connection);
      Statement statement = connection.createStatement();
      statement.execute("create table t(id int primary key, pad text)");
      for (int i = 0; i < 20; i++) {
        statement.execute("insert into t select n * 20 + " + i + ", repeat('x', 100) from numbers");
      }
      connection.setAutoCommit(false);
      statement.execute("delete from t where id < 10");
      statement.executeQuery("select * from t").next();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"sync=full", "sync=normal"})
  void programThatNeverClosesExitsAndKeepsExactlyItsCommits(String sync) throws Exception {
    String url = TestDatabase.url(directory, sync, "memtable_size=256KB");
    assertThat(ChildJvm.run(ChildJvm.command(List.of(), Forgetful.class, url)))
        .isEqualTo(new ChildJvm.Outcome(0, ""));
    try (TestDatabase db = TestDatabase.onDisk(directory)) {
      assertThat(db.value("select count(*), min(id), max(id) from t")).isEqualTo("20000|0|19999");
    }
  }
}
