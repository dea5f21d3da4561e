package io.atll.cases;

import static org.assertj.core.api.Assertions.assertThat;

import io.atll.testing.TestDatabase;
import java.math.BigDecimal;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A {@code ?} means what a literal of its value would. Marked values are run both ways. */
class ParametersAnywhereTest {
  private static final Pattern MARKED = Pattern.compile("<(null|[-\\d.]+|'[^']*')>");

  @RegisterExtension final TestDatabase db = TestDatabase.inMemory();

  @BeforeEach
  void createTable() {
    db.execute(
        "create table t(a int primary key, s text, d date)",
        "insert into t values (1, 'x', '2024-01-01'), (2, 'y', '2024-01-02'), (3, null, null)");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "select <1>, <'a'>, <1.50>, <null>, <null> is null, <1> + <2>, -<3>, <'a'> || <1>",
        "select <1> = <'1'>, <2> between <1> and <3>, <1> in (<2>, <null>), <7> / <2>, <7.0> / <2>",
        "select case <1> when <1> then <'a'> else <null> end, coalesce(<null>, <2>), nullif(<1>, <1>)",
        "select upper(<'a'>), substring(<'abc'> from <2>), round(<1.25>, <1>) = 1.3, <'5'>::int",
        "select a from t where (<null> is null or s = <null>) and d >= <'2024-01-02'> and s like <'y%'>",
        "select d + interval <2> day = date '2024-01-03', d + <1>, extract(day from d) from t where a = 1",
        "select sum(<1>), count(<null>), max(<'a'>), string_agg(s, <'-'> order by a) from t having <1> = 1",
        "select count(*) from t group by a % <2> order by count(*) * <-1> limit <1> offset <0>",
        "select lag(a, <2>, <0>) over w, sum(a) over (w rows <1> preceding), ntile(<2>) over w,"
            + " count(*) over (w range <1> preceding) from t window w as (order by a) order by a",
        "select (select max(a) from t where a < <3>), <2> in (select a from t), (<1>, <'x'>) in (select a, s from t)",
        "select * from (values (<1>, <'a'>), (<2.5>, <null>)) v union all select <3>, <'b'> order by 1",
        "with recursive n(i) as (select <1> union all select i + <1> from n where i < <3>) table n",
        "select a from t order by a offset <1> rows fetch first <1> rows only",
        "update t set s = <5>, d = <'2025-01-01'> where a = <'1'> returning s, d, <9>",
        "insert into t values (<1>, <null>, <null>) on conflict (a) do update set s = <'z'> returning *",
        "insert into t select <'9'>, <1.5>, <'2024-02-29'> returning *"
      })
  void meansWhatALiteralWould(String marked) throws SQLException {
    db.connection().setAutoCommit(false);
    List<String> expected = db.rows(MARKED.matcher(marked).replaceAll("$1"));
    db.connection().rollback();
    Matcher matcher = MARKED.matcher(marked);
    Object[] values = matcher.results().map(match -> value(match.group(1))).toArray();
    String sql = matcher.replaceAll("?");
    assertThat(db.rows(sql, values)).isNotEmpty().isEqualTo(expected);
    try (PreparedStatement unbound = db.connection().prepareStatement(sql)) {
      assertThat(unbound.getMetaData().getColumnCount())
          .isEqualTo(expected.get(0).split("\\|", -1).length);
      assertThat(unbound.getParameterMetaData().getParameterTypeName(values.length)).isNotEmpty();
    }
  }

  private static Object value(String literal) {
    if (literal.equals("null")) {
      return null;
    } else if (literal.startsWith("'")) {
      return literal.substring(1, literal.length() - 1);
    }
    return literal.contains(".") ? new BigDecimal(literal) : (Object) Integer.valueOf(literal);
  }
}
