package io.atll.planning;

import static org.assertj.core.api.Assertions.assertThat;

import io.atll.testing.TestDatabase;
import java.util.List;

/** Checks a query's plan together with its rows, which must be those of the plainest plan. */
final class Plans {
  private static final List<String> SWITCHES = List.of("pushdown", "use_indexes", "decorrelate");

  private final TestDatabase db;

  Plans(TestDatabase db) {
    this.db = db;
  }

  /** A source of the numbers from 0 below a count, as {@code n(i)}, to put before a SELECT. */
  static String numbers(int count) {
    return "WITH RECURSIVE n(i) AS (SELECT 0 UNION ALL SELECT i + 1 FROM n WHERE i < %s) "
        .formatted(count - 1);
  }

  /** The plan, after checking that the query gives so many rows, and the same ones either way. */
  String of(int count, String sql, Object... parameters) {
    List<String> rows = db.rows(sql, parameters);
    SWITCHES.forEach(name -> db.execute("SET " + name + " = false"));
    List<String> plain = db.rows(sql, parameters);
    SWITCHES.forEach(name -> db.execute("SET " + name + " = true"));
    if (sql.contains("ORDER BY")) {
      assertThat(rows).as(sql).isEqualTo(plain);
    } else {
      assertThat(rows.stream().sorted()).as(sql).isEqualTo(plain.stream().sorted().toList());
    }
    assertThat(rows.size()).as(sql).isEqualTo(count);
    return explain(sql, parameters);
  }

  String explain(String sql, Object... parameters) {
    return String.join("\n", db.rows("EXPLAIN " + sql, parameters));
  }
}
