package io.atll.sql.parse;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShapeTest {
  /** Each literal 7 is lifted and no other is. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "select a = 1 from t where b = 7 and 2 < c and d between 7 and 7 and e = 1 + 2 limit 3",
        "select * from t join u on a >= 7 where b in (7, 7, 1 + 2, f(1, 2)) order by c = 1, 2",
        "select (select 1 from u where a = 1) from t where b = (select 2 from u where c <> 7)",
        "select a is distinct from b = 1, 2 as from, c = 3 from t where d like 7 escape 4",
        "select extract(day from a) = 1, b = 2 from t where c = 3::int and d = 7",
        "select a from t where b = 7 group by a = 1 having a = 1 union select 1 where c < 7",
        "select sum(a) filter (where b = 1) from (values (1, 2)) v(a, b) where a = 7",
        "insert into t(a, b) values (7, 1 + 2), ((3), 7) on conflict (a) do update set b = 7",
        "insert into t select 1, 2 from u where a = 7 returning a = 1",
        "update t set a = 7, b = cast(c as decimal(5, 2)) where d = date '1' and e = 7;",
        "with w as (select 1 where a = 7) delete from t where (a, b) in ((1, 2))",
        "explain select * from t where a = 1",
        "create table t(a int check (a = 1))",
        "set a = 1",
        "select 1 where a = 1; select 2"
      })
  void liftsWholeOperandsAndStoredValues(String sql) {
    assertThat(Shape.of(sql).text()).isEqualTo(sql.replace('7', '?'));
  }

  @Test
  void mergesLiftedValuesWithGivenOnes() {
    Shape shape =
        Shape.of("insert into t values (?, - 5, 'it''s ?', /* ? */ ?, 1.50, x'ff', null)");
    assertThat(shape.text()).isEqualTo("insert into t values (?, ?, ?, /* ? */ ?, ?, ?, null)");
    assertThat(shape.parameterCount()).isEqualTo(2);
    assertThat(shape.bind(new Object[] {null, true}))
        .containsExactly(null, -5L, "it's ?", true, new BigDecimal("1.50"), new byte[] {-1});
  }

  @Test
  void findsItsWayOutOfDeepParentheses() {
    String deep = "(".repeat(40) + "a = 1" + ")".repeat(40);
    assertThat(Shape.of("select 1 where " + deep + " and b = 2 order by c = 3").text())
        .endsWith(") and b = ? order by c = 3");
  }

  @Test
  void splitsAScriptAtSemicolonsOutsideQuotesAndComments() {
    String script = " select ';' /* ; */ ;; -- ;\nvalues (1); ";
    assertThat(Shape.of(script).isScript()).isTrue();
    assertThat(Shape.of("values (1); -- done").isScript()).isFalse();
    assertThat(Script.split(script))
        .containsExactly(new Script.Part("select ';'", 1), new Script.Part("values (1)", 28));
  }
}
