package io.atll.execution;

import static org.assertj.core.api.Assertions.assertThat;

import io.atll.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Statements past {@code work_memory}: the same rows, and no file left behind. */
class SpillTest {
  private static final String LOAD =
      """
      insert into t with recursive n(i) as (select 1 union all select i + 1 from n where i < 12000)
      select i, i * 7919 % 5003, nullif(i % 13, 0) * 1.25, 'text ' || (i * 104729 % 9001) from n""";

  @TempDir Path directory;

  @Test
  void spilledAnswersEqualThoseInMemory() throws IOException {
    List<String> queries =
        List.of(
            "select s, id from t order by s desc, id",
            "select k, count(*), sum(d), min(s), count(distinct s) from t group by k order by k",
            "select d, string_agg(s, '' order by id), median(k) from t group by d order by d",
            "select k, d, count(*), grouping(k, d) g from t group by cube(k, d) order by g, k, d",
            "select distinct s from t order by s",
            "select a.id, b.id from t a full join t b on a.s = b.s and a.k < b.k order by 1, 2",
            "select id from t where s not in (select s from t where k > 1000) order by id",
            "select id, s in (select s from t where k > 1000) from t order by id",
            "select s from t except all select s from t where k < 2500 order by s",
            "select id, sum(k) over (partition by d order by s, id rows 99 preceding) from t order by id");
    try (TestDatabase db = loaded()) {
      List<List<String>> inMemory = queries.stream().map(query -> db.rows(query)).toList();
      db.execute("call sys.set_option('work_memory', '1KB')");
      for (int i = 0; i < queries.size(); i++) {
        String query = queries.get(i);
        assertThat(db.rows(query).equals(inMemory.get(i))).as(query).isTrue();
        assertThat(db.rows("explain analyze " + query))
            .as(query)
            .last()
            .asString()
            .endsWith("spilled");
        assertThat(temporaryFiles()).as(query).isEmpty();
      }
    }
  }

  @Test
  void filesGoWhenAResultIsClosedEarlyOrItsStatementFails() throws IOException, SQLException {
    try (TestDatabase db = loaded("work_memory=1KB");
        Statement statement = db.connection().createStatement()) {
      try (ResultSet rows = statement.executeQuery("select * from t order by s")) {
        assertThat(rows.next()).isTrue();
        assertThat(temporaryFiles()).isNotEmpty();
      }
      assertThat(temporaryFiles()).isEmpty();

      db.assertFails("22012", "select s, 1 / (id - 11990) from t order by 1, 2");
      db.assertFails("22012", "update t set k = 0 returning s, 1 / (id - 11990)");
      assertThat(temporaryFiles()).isEmpty();
    }
  }

  @Test
  void returnedRowsSpillAndOutliveTheCommit() throws IOException, SQLException {
    try (TestDatabase db = loaded("work_memory=1KB");
        Statement statement = db.connection().createStatement()) {
      List<String> before = db.rows("select id, s from t order by id");
      ResultSet returned = statement.executeQuery("delete from t returning id, s");

      assertThat(temporaryFiles()).isNotEmpty();
      assertThat(db.number("select count(*) from t")).isZero();
      assertThat(TestDatabase.text(returned).equals(before)).isTrue();
      assertThat(temporaryFiles()).isEmpty();
    }
  }

  private TestDatabase loaded(String... options) {
    TestDatabase db = TestDatabase.onDisk(directory, options);
    db.execute("create table t(id bigint primary key, k int, d decimal(9,2), s text)", LOAD);
    return db;
  }

  private List<Path> temporaryFiles() throws IOException {
    try (Stream<Path> files = Files.list(directory)) {
      return files.filter(file -> file.toString().endsWith(".tmp")).toList();
    }
  }
}
