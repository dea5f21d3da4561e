package io.atll.execution;

import static org.assertj.core.api.Assertions.assertThat;

import io.atll.testing.TestDatabase;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Filters and join keys that scans use to read less, against plans that read everything. */
class SieveTest {
  private static final List<String> COLUMNS = List.of("id", "at", "price", "level", "code", "day");
  private static final List<String> OPERATORS = List.of("=", "<", "<=", ">", ">=", "<>");

  @RegisterExtension final TestDatabase db = TestDatabase.inMemory("block_size=256");

  @BeforeEach
  void load() {
    db.execute(
        "create table event(id int primary key, at bigint, price decimal(9,2), level double, code text, day date)",
        "insert into event select i, 10 * i, i / 4.0, i * 0.5, 'c' || (100000 + i), date '2020-01-01' + cast(i / 10 as int) from generate_series(0, 5999) s(i)",
        "create table pick(id int, at bigint)",
        "insert into pick values (3000, 30000), (3003, 30030), (3007, null), (null, 30075)",
        "call sys.compact()",
        "analyze");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "select count(*) from event where at between 30000 and 30100",
        "select count(*) from event where 1490.5 < price",
        "select count(*) from event where level < 10",
        "select count(*) from event where code = 'c103000'",
        "select count(*) from event where day >= '2021-08-20' and id % 2 = 0",
        "select count(*) from event join pick using (at)",
        "select count(*) from event where at in (select at from pick) and id % 2 = 0",
      })
  void aScanSkipsTheBlocksThatCannotMatch(String sql) {
    assertThat(db.blocksRead("event", sql))
        .isLessThan(db.blocksRead("event", "select max(at) from event") / 8);
    assertThat(agreed(sql)).isNotEqualTo(List.of("0"));
  }

  @Test
  void joinKeysThinAScanOutBeforeItsFilter() {
    String sql = "select e.id from event e join pick p on p.at = e.at where e.code like '%0'";
    assertThat(String.join("\n", db.rows("explain analyze " + sql)))
        .containsPattern("Scan event e .* rows=2 sieved=\\d+");
    assertThat(agreed(sql)).containsExactly("3000");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "select count(*), count(p.at) from event e left join pick p on p.at = e.at",
        "select count(*), count(e.at) from event e right join pick p on p.at = e.at",
        "select count(*), count(e.at) from event e full join pick p on p.at = e.at",
        "select count(*) from event e where not exists (select 1 from pick p where p.at = e.at)",
        "select count(*) from event e join pick p on p.at is not distinct from nullif(e.at, 50)",
        "select count(*) from (select at from event order by id limit 3002) e join pick using (at)",
        "select r from (select at, rank() over (order by id) r from event) e join pick using (at)",
        "select count(*) from event where at > 1 / (select min(id) - 3000 from pick where id < 0)",
        "select count(*) from event where id % 2 = 5 and at > cast('x' || pi() as int)",
      })
  void rowsThatMatterAreNotSievedOut(String sql) {
    assertThat(agreed(sql)).isNotEmpty();
  }

  @Test
  void aSequenceBeforeTheBoundIsStillCalledForEveryRow() {
    db.execute("create sequence calls");
    assertThat(db.number("select count(*) from event where nextval('calls') > 0 and at < 50"))
        .isEqualTo(5);
    assertThat(db.number("select nextval('calls')")).isEqualTo(6001);
  }

  /** Changes lie in the memtable, in L0, in runs and in the transaction, above older versions. */
  @Test
  void randomConditionsAgreeWhileRowsChange() {
    Random random = new Random(1);
    db.execute("alter table event add column added int default 4");
    for (int round = 0; round < 40; round++) {
      int from = random.nextInt(6000);
      String rows = " where id between %s and %s".formatted(from, from + random.nextInt(600));
      db.execute("begin");
      db.execute(
          random.nextInt(4) == 0
              ? "delete from event" + rows + " and id % 3 = 0"
              : "update event set at = nullif(%1$s, 0), price = -%1$s, level = %1$s - level, code = repeat('c', %1$s), added = %1$s"
                      .formatted(random.nextInt(5))
                  + rows);
      for (int query = 0; query < 3; query++) {
        String column =
            random.nextInt(7) == 0 ? "added" : COLUMNS.get(random.nextInt(COLUMNS.size()));
        String value =
            db.value(
                "select min(%s) from event where id between %s and %2$s + 2"
                    .formatted(column, random.nextInt(6000)));
        agreed(
            "select count(*), sum(id) from event where %s %s %s"
                .formatted(
                    column,
                    OPERATORS.get(random.nextInt(OPERATORS.size())),
                    value.equals("NULL") ? value : "'" + value + "'"));
      }
      db.execute(
          "commit",
          random.nextInt(8) == 0
              ? "call sys.compact()"
              : random.nextBoolean() ? "call sys.flush()" : "select 1");
    }
  }

  private List<String> agreed(String sql) {
    List<String> rows = db.rows(sql).stream().sorted().toList();
    db.execute("set pushdown = false");
    assertThat(db.rows(sql)).as(sql).containsExactlyInAnyOrderElementsOf(rows);
    db.execute("set pushdown = true");
    return rows;
  }
}
