package io.atll.planning;

import static org.assertj.core.api.Assertions.assertThat;

import io.atll.testing.TestDatabase;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class JoinPlanTest {
  @RegisterExtension final TestDatabase db = TestDatabase.inMemory();
  private final Plans plans = new Plans(db);

  @BeforeEach
  void fill() {
    db.execute(
        "CREATE TABLE p(id INT PRIMARY KEY, kind INT, n INT)",
        "CREATE TABLE c(id INT PRIMARY KEY, pid INT, v INT)",
        "CREATE INDEX by_pid ON c(pid)",
        "INSERT INTO p " + Plans.numbers(200) + "SELECT i, i % 4, i % 5 FROM n",
        "INSERT INTO c " + Plans.numbers(600) + "SELECT i, NULLIF(i % 150, 149), i % 7 FROM n");
  }

  @Test
  void fewRowsAreLookedUpAndManyAreHashed() {
    assertThat(plans.of(1, "SELECT * FROM p JOIN c ON c.pid = p.id WHERE c.id = 3"))
        .contains("Lookup join with p");
    assertThat(plans.of(596, "SELECT * FROM p JOIN c ON c.pid = p.id")).contains("Hash join");
    assertThat(
            plans.of(3, "SELECT * FROM c LEFT JOIN p ON c.pid = p.id ORDER BY c.id DESC LIMIT 3"))
        .contains("Lookup left join with p")
        .doesNotContain("ort");
  }

  @Test
  void aHashJoinTurnsToLookupsWhenItsRowsAreFewerThanExpected() {
    db.execute(
        "CREATE TABLE big(id INT PRIMARY KEY, w INT)",
        "INSERT INTO big " + Plans.numbers(7000) + "SELECT 2 * i, i FROM n",
        "INSERT INTO c " + Plans.numbers(2400) + "SELECT 600 + i, NULL, 0 FROM n");
    String join = "SELECT count(*), sum(w) FROM c %s big ON big.id = c.id WHERE c.id + 0 < ?";
    for (String sql : List.of(join.formatted("JOIN"), join.formatted("LEFT JOIN"))) {
      int factor = sql.contains("LEFT") ? 2 : 1;
      assertThat(db.value(sql, 10)).isEqualTo(5 * factor + "|10");
      assertThat(db.value(sql, 3000)).isEqualTo(1500 * factor + "|" + 1499 * 750);
      assertThat(db.value(sql, -1)).isEqualTo("0|NULL");
      assertThat(plans.explain("ANALYZE " + sql, 10)).containsPattern("Scan big .*never run");
      assertThat(plans.explain("ANALYZE " + sql, 3000))
          .containsPattern("join with big .*never run");
    }
  }

  @Test
  void aConditionCrossesAnEquality() {
    assertThat(plans.of(8, "SELECT c.pid FROM p, c WHERE c.pid = p.id AND p.id < 2"))
        .contains("pid < 2");
    assertThat(plans.of(1, "SELECT c.pid FROM p LEFT JOIN c ON c.pid = p.id WHERE p.id = 170"))
        .contains("pid = 170");
  }

  @Test
  void aCommonFactorOfAnOrBecomesAKey() {
    assertThat(
            plans.of(
                44,
                "SELECT * FROM p, c WHERE (c.pid = p.id AND kind = 1 AND v = 1) OR (c.pid = p.id AND kind = 2 AND v = 2)"))
        .contains("Hash join", "p.kind = 1 OR p.kind = 2");
  }

  @Test
  void anOuterJoinIsSimplifiedOnlyWhenThatChangesNothing() {
    assertThat(plans.of(86, "SELECT * FROM p LEFT JOIN c ON c.pid = p.id WHERE v = 3"))
        .doesNotContain("left", "right");
    assertThat(plans.of(51, "SELECT * FROM p LEFT JOIN c ON c.pid = p.id WHERE v IS NULL"))
        .containsAnyOf("left", "right");
    assertThat(plans.of(600, "SELECT v FROM c LEFT JOIN p ON c.pid = p.id")).doesNotContain("join");
    assertThat(plans.of(647, "SELECT n FROM p LEFT JOIN c ON c.pid = p.id")).contains("join");
  }

  @Test
  void subqueriesBecomeJoins() {
    assertThat(plans.of(149, "SELECT * FROM p WHERE EXISTS (SELECT 1 FROM c WHERE pid = p.id)"))
        .contains("semi join");
    assertThat(plans.of(51, "SELECT * FROM p WHERE NOT EXISTS (SELECT 1 FROM c WHERE pid = p.id)"))
        .contains("anti join");
    assertThat(plans.of(0, "SELECT * FROM p WHERE id NOT IN (SELECT pid FROM c)"))
        .contains("Subquery 1, once");
    assertThat(
            plans.of(
                9,
                "SELECT * FROM p WHERE id NOT IN (SELECT pid FROM c WHERE v = p.id % 7 AND c.id < 160) AND n = 0"))
        .contains("anti join");
    assertThat(plans.of(51, "SELECT * FROM p WHERE 0 = (SELECT count(*) FROM c WHERE pid = p.id)"))
        .doesNotContain("Subquery");
    assertThat(plans.of(2, "SELECT * FROM p WHERE id IN (SELECT pid FROM c WHERE id IN (1, 2))"))
        .contains("Lookup join with p");
  }

  @Test
  void aSubqueryThatStaysNestedUsesAnIndex() {
    assertThat(
            plans.of(200, "SELECT (SELECT v FROM c WHERE pid = p.id ORDER BY id LIMIT 1) FROM p"))
        .contains("for each row", "by_pid [pid = outer0]");
    assertThat(
            plans.of(
                298,
                "SELECT * FROM p, LATERAL (SELECT v FROM c WHERE pid = p.id ORDER BY id LIMIT 2) l"))
        .contains("Lateral join", "by_pid [pid = outer0]");
  }

  @Test
  void noRewriteTakesAnExpressionPastItsGuard() {
    db.execute(
        "CREATE TABLE z(k INT PRIMARY KEY, d INT)", "INSERT INTO z VALUES (1, 2), (1000, 0)");
    for (String sql :
        List.of(
            "SELECT k FROM z WHERE d <> 0 AND 4 / d = 2",
            "SELECT k FROM z JOIN p ON p.id = z.k WHERE 4 / d = 2",
            "SELECT k FROM z JOIN p ON p.id = z.k AND p.n = 2 / d",
            "SELECT k FROM z, p WHERE p.id = z.k AND p.id = 2 / d",
            "SELECT k FROM z WHERE EXISTS (SELECT 1 FROM p WHERE id = k) AND 4 / d = 2",
            "SELECT k FROM z WHERE d > 0 AND EXISTS (SELECT 1 FROM p WHERE id = 4 / d)",
            "SELECT id FROM p WHERE id < 9 AND EXISTS (SELECT 1 FROM z WHERE k = id AND 4 / d = 2)",
            "SELECT id FROM p WHERE id < 9 AND 2 = (SELECT sum(4 / d) FROM z WHERE k = id)",
            "SELECT d FROM z GROUP BY d HAVING max(k) < 5 AND 4 / d = 2",
            "SELECT q FROM (SELECT 4 / d AS q FROM z WHERE k < 5) u WHERE q = 2",
            "SELECT d FROM (SELECT d FROM z EXCEPT SELECT 0) u WHERE 4 / d = 2",
            "SELECT k FROM z WHERE (d > 1 AND 4 / d = 2) OR (k < 5 AND 4 / d = 2)")) {
      plans.of(1, sql);
    }
    plans.of(0, "SELECT * FROM p WHERE ? <> 0 AND id = 4 / ?", 0, 0);
    db.assertFails("22012", "SELECT k FROM z JOIN p ON p.id = z.d WHERE 4 / d = 2");
  }

  @Test
  void aVolatileConditionIsEvaluatedOnceForEachRow() {
    db.execute("CREATE SEQUENCE s");
    assertThat(
            db.number("SELECT count(*) FROM p JOIN c ON c.pid = p.id WHERE nextval('s') + p.n > 0"))
        .isEqualTo(596);
    assertThat(db.number("SELECT nextval('s')")).isEqualTo(597);
  }

  @Test
  void statisticsTellARareValueFromACommonOne() {
    db.execute("UPDATE c SET pid = 7 WHERE id >= 20", "ANALYZE");
    assertThat(plans.of(1, "SELECT v FROM c WHERE pid = 3")).contains("using index");
    assertThat(plans.of(581, "SELECT v FROM c WHERE pid = 7")).doesNotContain("using index");
    assertThat(plans.explain("SELECT * FROM p WHERE kind = 1"))
        .containsPattern("estimate=(4[89]|5[012])\\b");
  }

  @Test
  void aHundredTablesJoinInAnyWrittenOrder() {
    List<String> tables = new ArrayList<>();
    List<String> conditions = new ArrayList<>(List.of("p40.id = 7"));
    for (int i = 0; i < 100; i++) {
      tables.add("p p" + i);
      conditions.add("p" + i + ".id = p" + Math.max(0, i - 1) + ".id");
    }
    Collections.shuffle(tables.subList(0, 60), new Random(1));
    Collections.shuffle(conditions, new Random(2));
    assertThat(
            db.rows(
                "SELECT p0.id, p99.n FROM "
                    + String.join(", ", tables)
                    + " WHERE "
                    + String.join(" AND ", conditions)))
        .containsExactly("7|2");
  }
}
