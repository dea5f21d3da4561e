package io.atll.client;

import static io.atll.testing.TestDatabase.assertState;
import static io.atll.testing.TestDatabase.text;
import static org.assertj.core.api.Assertions.assertThat;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import io.atll.testing.TestDatabase;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HikariTest {
  @TempDir Path directory;

  private HikariDataSource pool(int size) {
    HikariConfig config = new HikariConfig();
    config.setJdbcUrl(TestDatabase.url(directory, "sync=normal"));
    config.setUsername("sa");
    config.setPassword("");
    config.setMaximumPoolSize(size);
    return new HikariDataSource(config);
  }

  @Test
  void threadsShareAPool() throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(8);
    try (HikariDataSource pool = pool(4)) {
      execute(
          pool,
          "create table counter(id int primary key, n int); insert into counter values (1, 0)");
      Callable<Boolean> increment =
          () -> execute(pool, "update counter set n = n + 1 where id = 1");
      for (Future<Boolean> done : threads.invokeAll(Collections.nCopies(200, increment))) {
        done.get();
      }
    } finally {
      threads.shutdown();
    }
    try (TestDatabase reopened = TestDatabase.onDisk(directory)) {
      assertThat(reopened.number("select n from counter")).isEqualTo(200);
    }
  }

  @Test
  void returnedConnectionIsResetAndRefusalsDoNotEvictIt() throws Exception {
    try (HikariDataSource pool = pool(1)) {
      execute(pool, "create table t(a int)");
      Connection physical;
      try (Connection connection = pool.getConnection()) {
        physical = connection.unwrap(Connection.class);
        connection.setAutoCommit(false);
        connection.setTransactionIsolation(Connection.TRANSACTION_SERIALIZABLE);
        connection.createStatement().execute("insert into t values (1)");
        assertState("HYC00", connection::createSQLXML);
        assertState("42", () -> connection.createStatement().execute("select array[1]"));
      }
      try (Connection connection = pool.getConnection()) {
        assertThat(connection.unwrap(Connection.class)).isSameAs(physical);
        assertThat(connection.getTransactionIsolation())
            .isEqualTo(Connection.TRANSACTION_READ_COMMITTED);
        assertThat(text(connection.createStatement().executeQuery("select * from t"))).isEmpty();
      }
    }
  }

  @Test
  void poolCanBuildTheDataSourceByName() throws Exception {
    HikariConfig config = new HikariConfig();
    config.setDataSourceClassName("io.atll.jdbc.AtllDataSource");
    config.addDataSourceProperty("url", TestDatabase.url(directory));
    config.addDataSourceProperty("user", "sa");
    config.setMaximumPoolSize(1);
    try (HikariDataSource pool = new HikariDataSource(config)) {
      assertThat(execute(pool, "select 1")).isTrue();
    }
  }

  private static boolean execute(DataSource pool, String sql) throws SQLException {
    try (Connection connection = pool.getConnection();
        Statement statement = connection.createStatement()) {
      return statement.execute(sql);
    }
  }
}
