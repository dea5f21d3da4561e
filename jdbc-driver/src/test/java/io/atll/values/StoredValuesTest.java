package io.atll.values;

import static org.assertj.core.api.Assertions.assertThat;

import io.atll.testing.TestDatabase;
import java.math.BigDecimal;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.util.Collections;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Values that come from columns and parameters, where nothing is folded and indexes take part. */
class StoredValuesTest {
  @RegisterExtension final TestDatabase db = TestDatabase.inMemory();

  @ParameterizedTest
  @ValueSource(strings = {"", "primary key"})
  void charIgnoresTrailingSpaces(String key) {
    db.execute(
        "create table t(c char(3) " + key + ")", "insert into t values ('a'), ('ab      '), ('b')");
    assertThat(db.rows("select c || '.' from t where c = 'ab '")).containsExactly("ab.");
    assertThat(db.rows("select c from t where c = ?", "a  ")).containsExactly("a");
    assertThat(db.rows("select c from t where c in ('a ', 'b', 'c ') order by c"))
        .containsExactly("a", "b");
    assertThat(db.rows("select c from t where c >= 'ab ' order by c")).containsExactly("ab", "b");
    db.assertFails("22001", "insert into t values ('abcd')");
    db.execute("create table u(v varchar(3) " + key + ")", "insert into u values ('ab '), ('c')");
    assertThat(db.rows("select c from t join u on c = v")).containsExactly("ab");
    assertThat(db.rows("select c from t where c in (select v from u)")).containsExactly("ab");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "primary key"})
  void aBareDecimalKeepsEveryFraction(String key) {
    db.execute(
        "create table t(n numeric " + key + ")",
        "insert into t values (19.90), (1e-20), (-3), (100)");
    assertThat(db.rows("select n from t order by n"))
        .containsExactly("-3", "0.00000000000000000001", "19.9", "100");
    assertThat(db.value("select sum(n), round(avg(n), 2) from t"))
        .isEqualTo("116.90000000000000000001|29.23");
    assertThat(db.rows("select n from t where n = ?", new BigDecimal("19.900")))
        .containsExactly("19.9");
    assertThat(db.rows("select n from t where n = ?", 19.9)).containsExactly("19.9");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "primary key"})
  void anIntegerMeetsAnyNumberOrText(String key) {
    db.execute(
        "create table t(i int " + key + ")", "insert into t values (0), (1), (2), (2147483647)");
    assertThat(db.number("select count(*) from t where i > 0.5 and i < 5000000000")).isEqualTo(3);
    assertThat(db.number("select count(*) from t where i = ?", "1.5")).isZero();
    assertThat(db.number("select count(*) from t where i <= ?", "1.5")).isEqualTo(2);
    assertThat(db.number("select count(*) from t where i < ?", Double.NaN)).isEqualTo(4);
    assertThat(db.number("select count(*) from t where i in (?, ?, ?, ?)", 1.0, "2", 0.5, null))
        .isEqualTo(2);
    db.assertFails("22018", "select * from t where i = 'one'");
  }

  @ParameterizedTest
  @ValueSource(strings = {"real", "double primary key", "real primary key"})
  void aFloatEqualsTheLiteralThatItWasStoredFrom(String column) {
    db.execute("create table t(f " + column + ")", "insert into t values (0.1), (-0e0), ('NaN')");
    assertThat(db.rows("select f from t order by f")).containsExactly("0.0", "0.1", "NaN");
    assertThat(db.rows("select f from t where f = 0.1")).containsExactly("0.1");
    assertThat(db.rows("select f from t where f = ?", 0.1f)).containsExactly("0.1");
    assertThat(db.rows("select f from t where f = ?", -0.0)).containsExactly("0.0");
    assertThat(db.rows("select f from t where f = 0.1 + 0.000000000000000000001"))
        .containsExactly("0.1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "primary key"})
  void aDateMeetsTimestampsAndText(String key) {
    db.execute(
        "create table t(d date " + key + ")",
        "insert into t values ('2024-01-01'), ('2024-01-02')");
    assertThat(db.number("select count(*) from t where d < '2024-01-02 00:00:01'")).isEqualTo(2);
    assertThat(db.number("select count(*) from t where d = ?", "2024-01-02 00:00:01")).isZero();
    assertThat(
            db.number(
                "select count(*) from t where d = ?", LocalDate.of(2024, 1, 2).atStartOfDay()))
        .isEqualTo(1);
    assertThat(db.number("select count(*) from t where d < now() - interval '1 hour'"))
        .isEqualTo(2);
  }

  @Test
  void arithmeticOnAnIntegerParameterHasSixtyFourBits() {
    assertThat(db.number("select ? * 86400000", 30L)).isEqualTo(2_592_000_000L);
    db.assertFails("22003", "select ? + 1", Long.MAX_VALUE);
  }

  @Test
  void wideDecimalsLeaveTheFastPathWithoutLosingDigits() {
    db.execute(
        "create table t(d decimal(18,2))",
        "insert into t values (9999999999999999.99), (1.50), (null)");
    assertThat(db.rows("select d * d, d + d from t order by d"))
        .containsExactly(
            "NULL|NULL",
            "2.2500|3.00",
            "99999999999999999800000000000000.0001|19999999999999999.98");
    db.assertFails("22003", "select d * d * d from t");
  }

  @Test
  void aStoredValueIsRoundedButNeverCut() {
    db.execute("create table t(s varchar(2), b varbinary(1), i smallint, d decimal(3,1), j json)");
    db.execute("insert into t values ('😀😀', x'00', 2.5, '99.94', '[1]')");
    assertThat(db.value("select s, i, d, json_array(j) from t")).isEqualTo("😀😀|3|99.9|[[1]]");
    assertThat(db.assertFails("22001", "update t set s = s || ' '").getMessage())
        .contains("VARCHAR(2)");
    db.assertFails("22001", "update t set b = b || b");
    db.assertFails("22003", "update t set i = 32768");
    db.assertFails("22003", "update t set d = 99.95");
    db.assertFails("22032", "update t set j = '[1'");
    db.assertFails("22021", "update t set s = ?", "\uD83D");
  }

  @Test
  void anInstantIsReadOnTheSessionsClocks() {
    db.execute("set time zone 'Europe/Paris'", "create table t(at timestamptz)");
    db.execute("insert into t values ('2024-10-27 02:30+02'), ('2024-10-27 02:30+01')");
    assertThat(
            db.rows(
                "select at::timestamp, extract(hour from at), date_trunc('hour', at)::text from t order by at"))
        .containsExactly(
            "2024-10-27 02:30:00|2|2024-10-27 00:00:00+00",
            "2024-10-27 02:30:00|2|2024-10-27 01:00:00+00");
    assertThat(db.value("select max(at) - min(at), timestampdiff(minute, min(at), max(at)) from t"))
        .isEqualTo("01:00:00|60");
    db.execute("set time zone 'UTC'");
    assertThat(db.value("select min(at::timestamp) from t")).isEqualTo("2024-10-27 00:30:00");
  }

  @Test
  void aConstantThatFailsDoesSoOnlyForARowThatReachesIt() {
    db.execute("create table t(i int)");
    assertThat(db.rows("select 1 / 0 from t")).isEmpty();
    db.execute("insert into t values (1)");
    assertThat(db.value("select case when i = 1 then 0 else 'x'::int end from t")).isEqualTo("0");
    db.assertFails("22012", "select 1 / 0 from t");
  }

  @Test
  void aVolatileOperandIsEvaluatedOncePerRow() {
    db.execute("create sequence s", "create table t(i int)", "insert into t values (0), (0), (0)");
    assertThat(
            db.rows(
                "select case nextval('s') when 3 then 'c' when 2 then 'b' when 1 then 'a' end from t"))
        .containsExactly("a", "b", "c");
    assertThat(db.rows("select nextval('s') in (9, 8, 5, 4) from t"))
        .containsExactly("true", "true", "false");
    assertThat(db.number("select count(distinct random()) from t")).isEqualTo(3);
  }

  @Test
  void aLongInListTakesLiteralsOrParameters() {
    db.execute(
        "create table t(i int, s text)",
        "insert into t values (1, '1'), (9998, '9998'), (null, null)");
    Object[] evens = IntStream.range(0, 10_000).mapToObj(i -> 2 * i).toArray();
    String marks = String.join(",", Collections.nCopies(evens.length, "?"));
    assertThat(db.rows("select i from t where i in (" + marks + ")", evens))
        .containsExactly("9998");
    String texts =
        IntStream.range(0, 10_000)
            .mapToObj(i -> "'" + 2 * i + "'")
            .collect(Collectors.joining(","));
    assertThat(db.rows("select s from t where s not in (" + texts + ")")).containsExactly("1");
  }

  @Test
  void anInListIsGatheredAgainForEachRowOfABatch() throws SQLException {
    db.execute("create table t(i int)", "insert into t values (1), (2), (3), (4), (5), (6), (7)");
    try (PreparedStatement delete =
        db.connection().prepareStatement("delete from t where i in (?, ?, ?)")) {
      for (int value = 0; value < 6; value++) {
        delete.setInt(value % 3 + 1, value + 1);
        if (value % 3 == 2) {
          delete.addBatch();
        }
      }
      assertThat(delete.executeBatch()).containsExactly(3, 3);
    }
    assertThat(db.rows("select i from t")).containsExactly("7");
  }

  @Test
  void aRunawayRegularExpressionCanBeTimedOut() throws SQLException {
    try (Statement statement = db.connection().createStatement()) {
      statement.setQueryTimeout(1);
      String sql = "select regexp_like(repeat('a', 200), '^(.*a){30}b')";
      TestDatabase.assertState("57014", () -> TestDatabase.text(statement.executeQuery(sql)));
    }
  }

  @Test
  void aggregatesWidenAndKeepFractions() {
    db.execute("create table t(b bigint, d decimal(4,2), days int)");
    db.execute("insert into t values (9223372036854775807, 99.99, 1), (1, 0.02, 2)");
    assertThat(
            db.value(
                "select sum(b), sum(d), avg(d), sum(span), avg(span) from (select *, days * interval '1 day' as span from t)"))
        .isEqualTo("9223372036854775808|100.01|50.005|3 days|1 day 12:00:00");
    assertThat(db.value("select json_agg(json_object('d', d) order by d) from t"))
        .isEqualTo("[{\"d\":0.02},{\"d\":99.99}]");
    assertThat(db.number("select sum(days > 1) from t")).isEqualTo(1);
    db.assertFails("42883", "select sum(date '2024-01-01') from t");
  }
}
