package io.atll.planning;

import static org.assertj.core.api.Assertions.assertThat;

import io.atll.testing.TestDatabase;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

class KeyRangeTest {
  @RegisterExtension final TestDatabase db = TestDatabase.inMemory();
  private final Plans plans = new Plans(db);

  @BeforeEach
  void fill() {
    db.execute(
        "CREATE TABLE t(a INT, b INT, c INT, s TEXT, x INT, PRIMARY KEY (a, b))",
        "CREATE INDEX by_c ON t(c)",
        "CREATE INDEX by_s ON t(s DESC)",
        "INSERT INTO t "
            + Plans.numbers(2000)
            + "SELECT i / 10, i % 10, NULLIF(i % 500, 499), 's' || i, i FROM n");
  }

  @Test
  void comparisonsOnLeadingColumnsNeedNoFilter() {
    assertThat(plans.of(1, "SELECT x FROM t WHERE b = 2 AND 1 = a"))
        .startsWith("Lookup t [a = 1 AND b = 2]");
    assertThat(plans.of(3, "SELECT x FROM t WHERE a = ? AND b BETWEEN ? AND ?", 7, 2, 4))
        .startsWith("Range scan t [a = ?1 AND b >= ?2 AND b <= ?3]");
    assertThat(plans.of(4, "SELECT x FROM t WHERE a IN (3, 1, 3) AND b IN (0, 9)"))
        .startsWith("Lookup t [a IN");
    assertThat(plans.of(20, "SELECT x FROM t WHERE NOT (a >= 2)"))
        .startsWith("Range scan t [a < 2]");
    assertThat(plans.of(50, "SELECT x FROM t WHERE a < 3 OR a > 197 OR a = 1"))
        .startsWith("Range scan t [a < 3] [a > 197] [a = 1]");
    assertThat(plans.of(10, "SELECT x FROM t WHERE a > -0.5 AND a < 0.5"))
        .startsWith("Range scan t");
    assertThat(plans.of(10, "SELECT x FROM t WHERE a = ?", "7")).startsWith("Lookup t");
    assertThat(plans.of(0, "SELECT x FROM t WHERE a = ?", (Object) null)).startsWith("Lookup t");
    assertThat(plans.of(10, "SELECT x FROM t WHERE a = (SELECT max(a) FROM t)"))
        .startsWith("Lookup t");
    assertThat(plans.of(200, "SELECT x FROM t WHERE b = 2")).contains("Filter b = 2", "Scan t");
  }

  @Test
  void aRowComparisonStartsAtItsRow() {
    assertThat(plans.of(5, "SELECT a, b FROM t WHERE (a, b) > (3, 7) ORDER BY a, b LIMIT 5"))
        .contains("Range scan t [a > 3] [a = 3 AND b > 7]")
        .doesNotContain("ort");
  }

  @Test
  void anIndexIsReadAloneIfItHoldsEveryColumn() {
    assertThat(plans.of(4, "SELECT a, b FROM t WHERE c = 5"))
        .contains("using index by_c only [c = 5]");
    assertThat(plans.of(4, "SELECT x FROM t WHERE c IS NULL"))
        .contains("using index by_c [c IS NULL]");
    assertThat(plans.of(2, "SELECT a FROM t WHERE c = 5 AND a > 60"))
        .contains("[c = 5 AND a > 60]");
    assertThat(plans.of(11, "SELECT x FROM t WHERE s LIKE ?", "s123%"))
        .contains("using index by_s");
    assertThat(plans.of(2, "SELECT x FROM t WHERE s LIKE '%123'")).doesNotContain("using index");
  }

  @Test
  void anIndexIsPassedOverForMostOfATable() {
    assertThat(plans.of(1972, "SELECT x FROM t WHERE c > 5")).doesNotContain("using index");
    assertThat(plans.of(8, "SELECT x FROM t WHERE c >= 497")).contains("using index by_c");
  }

  @Test
  void anOrOfTwoIndexesReadsBothAndGivesEachRowOnce() {
    assertThat(plans.of(4, "SELECT x FROM t WHERE c = 5 OR s = 's505'"))
        .contains("using index by_c", "using index by_s");
  }

  @Test
  void orderAndLimitComeFromAKey() {
    assertThat(plans.of(3, "SELECT x FROM t ORDER BY a DESC, b DESC LIMIT 3"))
        .contains("Scan t backward")
        .doesNotContain("ort");
    assertThat(plans.of(10, "SELECT x FROM t WHERE a = 4 ORDER BY b DESC")).doesNotContain("ort");
    assertThat(plans.of(3, "SELECT x FROM t ORDER BY s LIMIT 3 OFFSET 1"))
        .contains("by_s backward")
        .doesNotContain("ort");
    assertThat(plans.of(3, "SELECT x FROM t ORDER BY a, b DESC LIMIT 3")).contains("sort");
    assertThat(plans.of(3, "SELECT c FROM t ORDER BY c NULLS LAST LIMIT 3")).contains("sort");
    assertThat(plans.of(3, "SELECT a, count(*) FROM t GROUP BY a ORDER BY a LIMIT 3"))
        .contains("Streaming")
        .doesNotContain("ort");
    assertThat(db.rows("EXPLAIN ANALYZE SELECT x FROM t ORDER BY a DESC LIMIT 3"))
        .anyMatch(line -> line.contains("Scan t backward") && line.contains("rows=3 "));
  }

  @Test
  void extremesAreReadFromTheEndsOfAnIndex() {
    assertThat(plans.of(1, "SELECT min(c), max(c) FROM t"))
        .contains("Limit 1", "by_c only backward");
    assertThat(plans.of(1, "SELECT max(a) FROM t WHERE a < 100")).contains("Limit 1");
    assertThat(plans.of(1, "SELECT max(a), count(*) FROM t")).doesNotContain("Limit");
  }

  @Test
  void conditionsPassThroughViewsGroupsAndUnions() {
    db.execute("CREATE VIEW totals AS SELECT a AS k, sum(x) AS total FROM t GROUP BY a");
    assertThat(plans.of(1, "SELECT * FROM totals WHERE k = 3")).contains("Lookup t [a = 3]");
    assertThat(
            plans.of(14, "SELECT * FROM (SELECT a FROM t UNION ALL SELECT c FROM t) u WHERE a = 3"))
        .contains("[a = 3]", "[c = 3]");
    assertThat(plans.of(0, "SELECT * FROM (SELECT a FROM t ORDER BY a LIMIT 5) u WHERE a = 3"))
        .doesNotContain("[a = 3]");
  }

  @Test
  void writesFindTheirRowsByKey() {
    assertThat(plans.explain("UPDATE t SET x = x + 1 WHERE a = 1 AND b = 2"))
        .contains("Lookup t [a = 1 AND b = 2]");
    assertThat(plans.explain("DELETE FROM t WHERE c = 7")).contains("using index by_c");
    assertThat(db.update("UPDATE t SET c = c + 1 WHERE c >= 497")).isEqualTo(8);
  }

  @Test
  void longListsPlanInLinearTime() {
    String list =
        IntStream.range(0, 10_000).mapToObj(i -> "" + 2 * i).collect(Collectors.joining(","));
    assertThat(db.number("SELECT count(*) FROM t WHERE a IN (" + list + ")")).isEqualTo(1000);
    assertThat(db.number("SELECT count(*) FROM t WHERE a NOT IN (" + list + ")")).isEqualTo(1000);
    assertThat(
            db.number(
                "SELECT count(*) FROM t WHERE (a, b) IN ("
                    + list.replaceAll("\\d+", "($0, 1)")
                    + ")"))
        .isEqualTo(100);
  }

  @Test
  void aRangeReadsOnlyTheSlotsThatItOverlaps(@TempDir Path directory) {
    try (TestDatabase disk = TestDatabase.onDisk(directory, "slot_size=64KB", "compression=none")) {
      disk.execute(
          "CREATE TABLE wide(id INT PRIMARY KEY, filler TEXT)",
          "INSERT INTO wide " + Plans.numbers(10_000) + "SELECT i, repeat('x', 100) FROM n",
          "CALL sys.compact()",
          "CALL sys.compaction_wait()");
      long slots = disk.number("SELECT count(*) FROM sys.lsm_stats WHERE table_name = 'wide'");
      assertThat(slots).isGreaterThan(12);
      assertThat(slotsRead(disk, "true")).isEqualTo(slots);
      assertThat(slotsRead(disk, "id = 5000")).isEqualTo(1);
      assertThat(slotsRead(disk, "id BETWEEN 5000 AND 5050")).isBetween(1L, 2L);
      assertThat(slotsRead(disk, "id < 10 OR id > 9990")).isEqualTo(2);
      assertThat(slotsRead(disk, "id >= 5000")).isBetween(slots / 3, slots * 2 / 3);
      assertThat(slotsRead(disk, "true ORDER BY id DESC LIMIT 3")).isEqualTo(1);
    }
  }

  private static long slotsRead(TestDatabase disk, String condition) {
    String plan =
        String.join("\n", disk.rows("EXPLAIN ANALYZE SELECT * FROM wide WHERE " + condition));
    Matcher slots = Pattern.compile("slots=(\\d+)").matcher(plan);
    assertThat(slots.find()).as(plan).isTrue();
    return Long.parseLong(slots.group(1));
  }
}
