package io.atll.execution;

import static org.assertj.core.api.Assertions.assertThat;

import io.atll.testing.TestDatabase;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Scans that come again read packed columns, and must still see every change. */
class CachedColumnsTest {
  private static final String REPORT =
      "select kind, count(*), sum(amount), max(id) from sale group by kind order by kind";

  @RegisterExtension final TestDatabase db = TestDatabase.inMemory("cache_size=4MB");

  @BeforeEach
  void load() {
    db.execute(
        "create table sale(id int primary key, kind text, amount int, note text)",
        "insert into sale select i, 'k' || (i % 2), i % 100, repeat(md5(i || ''), 8) from generate_series(1, 30000) s(i)",
        "call sys.compact()");
  }

  @Test
  void theThirdScanOfATableLargerThanTheCacheReadsFewBlocks() {
    assertThat(blocks(REPORT)).isGreaterThan(1500);
    assertThat(blocks(REPORT)).isGreaterThan(1500);
    assertThat(blocks(REPORT)).isLessThan(50);
    assertThat(db.rows(REPORT)).containsExactly("k0|15000|735000|30000", "k1|15000|750000|29999");
  }

  @Test
  void columnsTooLargeForTheCacheKeepPartOfThemselvesThere() {
    String sql = "select count(*) from sale where note like '%x%'";
    long all = blocks(sql);
    blocks(sql);
    assertThat(blocks(sql)).isBetween(all * 6 / 10, all * 8 / 10);
  }

  @Test
  void changesShowThroughCachedColumnsAndNotInOlderSnapshots() {
    warm(REPORT);
    try (TestDatabase earlier = db.another()) {
      earlier.execute("begin isolation level repeatable read");
      List<String> before = earlier.rows(REPORT);
      db.execute("update sale set amount = amount + 1 where id % 1000 = 0", "call sys.flush()");
      db.execute("delete from sale where id % 1000 = 1");
      db.execute("begin", "update sale set kind = 'new', amount = null where id = 5000");
      warm(REPORT);
      assertThat(db.rows(REPORT))
          .containsExactly("k0|14999|735029|30000", "k1|14970|749970|29999", "new|1|NULL|5000");
      assertThat(blocks(REPORT)).isLessThan(100);
      assertThat(earlier.rows(REPORT)).isEqualTo(before);
    }
  }

  @Test
  void aColumnThatTakesTheNumberOfARolledBackOneHasItsOwnValues() {
    String sql = "select min(added), count(*) from sale";
    for (String definition : List.of("int default 4", "int default 7", "text default 'x'")) {
      db.execute("begin", "alter table sale add column added " + definition);
      warm(sql);
      assertThat(db.value(sql)).isEqualTo(definition.replaceAll(".* |'", "") + "|30000");
      db.execute("rollback");
    }
  }

  @Test
  void aWidenedColumnHasItsNewType() {
    warm("select max(amount * 2) from sale");
    db.execute("alter table sale alter column amount set data type bigint");
    assertThat(db.number("select max(amount * 2000000000) from sale")).isEqualTo(198_000_000_000L);
  }

  private void warm(String sql) {
    assertThat(db.rows(sql)).isEqualTo(db.rows(sql));
  }

  private long blocks(String sql) {
    return db.blocksRead("sale", sql);
  }
}
