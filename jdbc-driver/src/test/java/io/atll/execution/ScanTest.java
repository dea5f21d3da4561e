package io.atll.execution;

import static org.assertj.core.api.Assertions.assertThat;

import io.atll.testing.TestDatabase;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Scans and lookups over a table that is large enough to be read in parts. */
class ScanTest {
  private static final int ROWS = 20_000;

  private static TestDatabase db;

  @BeforeAll
  static void load() {
    db = TestDatabase.inMemory("compression=none");
    db.execute(
        "create table big(id int primary key, k int, pad text)",
        "create index by_k on big(k)",
        "create table small(id int primary key, k int)",
        "insert into big with recursive n(i) as (select 0 union all select i + 1 from n where i < "
            + (ROWS - 1)
            + ") select i, case when i % 10 = 0 then 7 else nullif(i % 3001, 5) end, repeat('x', 90) from n",
        "insert into small select id, nullif(id * 3, 15) + id / 11 * 4000 - 2 from big where id < 14",
        "call sys.compact()",
        "analyze");
  }

  @AfterAll
  static void close() {
    db.close();
  }

  @Test
  void aLimitReadsAboutAsManyRowsAsItReturns() {
    assertThat(scanned("select pad from big where id >= 700 order by id limit 50")).isEqualTo(50);
    assertThat(scanned("select id + 1 from big order by id desc limit 5 offset 20")).isEqualTo(25);
    assertThat(scanned("select pad from big where id % 10 = 9 limit 3")).isBetween(30L, 100L);
    assertThat(scanned("select exists (select 1 from big where pad <> '')")).isEqualTo(1);
  }

  @Test
  void aLongLimitComputesNothingForTheRowsPastIt() {
    for (int limit : new int[] {1024, 1030, 2500}) {
      assertThat(db.rows("select 6 / (? - id) from big order by id limit ?", limit, limit))
          .hasSize(limit);
      assertThat(
              db.rows(
                  "select id from big where 6 / (? - id) >= 0 order by id limit ?", limit, limit))
          .hasSize(limit);
    }
  }

  @Test
  void maxRowsStopsTheScanBeforeARowThatWouldFail() throws SQLException {
    try (Statement statement = db.connection().createStatement()) {
      statement.setMaxRows(2);
      assertThat(
              TestDatabase.text(statement.executeQuery("select 6 / (2 - id) from big order by id")))
          .containsExactly("3", "6");
    }
  }

  @Test
  void aScanInPartsSeesEveryRowOnceAndInOrder() {
    String all =
        IntStream.range(0, ROWS).mapToObj(Integer::toString).collect(Collectors.joining(","));

    assertThat(db.value("select string_agg(id, ',') from big where pad <> ''").equals(all))
        .isTrue();
    db.assertFails("22012", "select sum(1 / (id - 15000)) from big where pad <> ''");
  }

  /** With 64KB the groups that come late do not fit, and their rows are partitioned instead. */
  @ParameterizedTest
  @ValueSource(strings = {"64MB", "64KB"})
  void partsThatGroupTheirOwnRowsGiveTheResultOfOneThread(String memory) {
    String sql =
        """
        select case when id between 6000 and 12000 then id else id / 700 * 2 + id %% 2 end g, count(*), count(k),
          sum(k), avg(k * 1.5), sum(cast(k as double)), min(pad || id), max(k), arg_max(id, k),
          any_value(id), bit_xor(id), count(*) filter (where k = 7)
        from big where pad <> '' %s group by 1 order by 1""";
    db.execute("call sys.set_option('work_memory', '" + memory + "')");
    try {
      // A random function keeps a scan on one thread.
      assertThat(db.rows(sql.formatted("")))
          .hasSizeGreaterThan(6000)
          .isEqualTo(db.rows(sql.formatted("and random() is not null")));
      assertThat(db.value("select count(k), sum(id), arg_min(id, k) from big where pad <> ''"))
          .isEqualTo("19994|199990000|3001");
    } finally {
      db.execute("call sys.set_option('work_memory', '64MB')");
    }
  }

  @Test
  void aScanInPartsSeesItsTransactionsWrites() {
    db.execute(
        "begin", "delete from big where id % 1000 = 0", "insert into big values (-1, 0, 'y')");
    try {
      assertThat(db.value("select count(*), max(pad) from big")).isEqualTo(ROWS - 19 + "|y");
    } finally {
      db.execute("rollback");
    }
  }

  /** One key has 2,000 matches, which spans batches; one is NULL; some have none. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "select s.id, b.id from small s join big b on b.k = s.k",
        "select s.id, b.id from small s left join big b on b.k = s.k",
        "select s.id, b.id from small s left join big b on b.k = s.k and b.id + s.id > 19000",
        "select id from small s where exists (select 1 from big b where b.k = s.k)",
        "select id from small s where exists (select 1 from big b where b.k = s.k and b.id + s.id > 19900)",
        "select id from small s where not exists (select 1 from big b where b.k = s.k and b.id + s.id > 19900)",
      })
  void aLookupJoinAgreesWithAHashJoinInParts(String sql) {
    assertThat(plan(sql)).containsPattern("Lookup .*join");
    List<String> lookedUp = db.rows(sql).stream().sorted().toList();
    try (TestDatabase other = db.another()) {
      other.execute("set use_indexes = false", "set pushdown = false");
      assertThat(String.join("\n", other.rows("explain " + sql))).doesNotContain("Lookup");
      String sorted = "select * from (" + sql + ") j order by 1";
      assertThat(other.rows(sorted).stream().sorted().toList()).isNotEmpty().isEqualTo(lookedUp);
    }
  }

  @Test
  void explainShowsRangesAndWhatWasTouched() {
    assertThat(plan("select pad from big where id > 10 and id <= 20 order by id desc"))
        .startsWith("Range scan big backward [id > 10 AND id <= 20]");
    assertThat(plan("select id from big where k in (1, 2)"))
        .startsWith("Lookup big using index by_k only [k IN (1, 2)]");
    assertThat(plan("analyze select pad from big where id = 3"))
        .contains("rows=1 slots=1 runs=1 blocks=1")
        .containsPattern("\n1 row in .* ms$");
  }

  private static String plan(String sql) {
    return String.join("\n", db.rows("explain " + sql));
  }

  private static long scanned(String sql) {
    String plan = plan("analyze " + sql);
    Matcher rows = Pattern.compile("rows=(\\d+) slots=").matcher(plan);
    assertThat(rows.find()).as(plan).isTrue();
    return Long.parseLong(rows.group(1));
  }
}
