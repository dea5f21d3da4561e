package io.atll.execution;

import static org.assertj.core.api.Assertions.assertThat;

import io.atll.testing.TestDatabase;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each statement here would run for hours, in a different loop. */
class CancellationTest {
  private static final String NUMBERS =
      "with recursive n(i) as (select 1 union all select i + 1 from n where i < %s) ";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "select count(*) from t a, t b, t c, t d",
        "select 1 from t a, t b, t c, t d where a.id + b.id + c.id + d.id < 0",
        "select a.id from t a, t b, t c, t d order by a.id + b.id + c.id + d.id limit 1",
        "select distinct a.id + b.id + c.id + d.id < 0 from t a, t b, t c, t d limit 1 offset 1",
        "select count(*) from t a where exists (select 1 from t b where exists (select 1 from t c"
            + " where exists (select 1 from t d where a.id + b.id + c.id + d.id < 0)))",
        "select max(c) from (select count(distinct a.id) over (order by a.id, b.id) c from t a, t b) w",
        "with recursive n(i) as (select 1 union all select i from n) select count(*) from n",
        "update t set id = (select count(*) from t a, t b, t c, t d)"
      })
  void stops(String sql) throws Exception {
    try (TestDatabase db = TestDatabase.inMemory();
        Statement statement = db.connection().createStatement()) {
      db.execute(
          "create table t(id int primary key)",
          "insert into t " + NUMBERS.formatted(1000) + "select i from n");
      // Plans it, so that the cancel meets the execution.
      db.rows("explain " + sql);
      CompletableFuture<SQLException> running =
          CompletableFuture.supplyAsync(
              () -> TestDatabase.assertState("57014", () -> statement.execute(sql)),
              task -> new Thread(task).start());
      while (!running.isDone()) {
        Thread.sleep(150);
        statement.cancel();
      }
      running.get();
      assertThat(db.number("select sum(id) from t")).isEqualTo(500_500);
    }
  }
}
