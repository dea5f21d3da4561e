package io.atll.values;

import static org.assertj.core.api.Assertions.assertThat;

import io.atll.testing.TestDatabase;
import java.math.BigDecimal;
import java.math.MathContext;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Where the two dialects agree, H2 gives the same value for each of a table's random rows. */
class H2AgreementTest {
  private static final int ROWS = 150;
  private static final MathContext DOUBLE_DIGITS = new MathContext(12);

  private static TestDatabase atll;
  private static Connection h2;

  @BeforeAll
  static void load() throws SQLException {
    atll = TestDatabase.inMemory();
    h2 = DriverManager.getConnection("jdbc:h2:mem:");
    for (Connection connection : List.of(atll.connection(), h2)) {
      try (PreparedStatement create =
          connection.prepareStatement(
              "create table t(id int primary key, i int, n int, d decimal(12,3), f double precision,"
                  + " s varchar(9), u varchar(9), a timestamp, b timestamp)")) {
        create.execute();
      }
      insertRows(connection);
    }
  }

  @AfterAll
  static void close() throws SQLException {
    atll.close();
    h2.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "i + n, i - n, i * n, i / n, i % n, -i, abs(i), sign(d), mod(i, n)",
        "d + i, d * d, d - 0.0005, round(d / n, 6), f * d, f / n, cast(d as int), cast(d as decimal(10,1))",
        "round(d), round(d, 2), round(d, -1), round(f, 1), trunc(d, 1), floor(d), ceil(d), floor(f), ceiling(f)",
        "sqrt(abs(f)), power(f, 2), ln(abs(f) + 1), log10(abs(i) + 1), exp(n), sin(f), atan2(f, n), degrees(f)",
        "bitand(i, n), bitor(i, n), bitxor(i, n), bitnot(i)",
        "i < d, d >= f, i = n, s < u, a > b, i between n and 100, n in (1, 2, 3), n not in (1, 2, i), i is distinct from n",
        "(n, i) < (2, 0), (n, s) = (1, u), i > 0 and d > 0, i > 0 or d > 0, not (i > 0), (i > 0) is not false",
        "case when i > 0 then d when n > 2 then i end, coalesce(i, d, 0), nullif(n, 2), nvl2(s, i, n)",
        "s || u, concat(s, u), concat_ws('-', s, u), length(s), octet_length(s), upper(s), lower(s), cast(d as varchar)",
        "substring(s, n), substring(s, n, 2), left(s, n), right(s, n), trim(s), ltrim(s), rtrim(s), trim(leading 'a' from s)",
        "lpad(s, n), rpad(s, n, '*'), repeat(s, n), replace(s, 'a', 'xy'), translate(s, 'ab', 'xy'), position('b' in s), locate('a', s, n)",
        "s like 'a%', s like '%b_', s like u, s ilike '%A%', regexp_like(s, '^[ab]+$'), regexp_substr(s, 'a+')",
        "extract(year from a), month(a), dayofmonth(a), dayofyear(a), quarter(a), hour(a), minute(a), second(a), dayname(a), monthname(a)",
        "cast(a as date), date_trunc('month', a), date_trunc('hour', a), last_day(a), a + interval '13' month, a - interval '90' minute",
        "dateadd(day, n, a), dateadd(month, n, a), datediff(day, a, b), datediff(month, a, b), datediff(year, a, b), datediff(hour, a, b)",
        "to_char(a, 'YYYY-MM-DD HH24:MI:SS'), formatdatetime(a, 'dd.MM.yyyy')"
      })
  void agrees(String selectList) throws SQLException {
    String sql = "select id, " + selectList + " from t order by id";
    assertThat(rows(atll.connection(), sql)).hasSize(ROWS).containsExactlyElementsOf(rows(h2, sql));
  }

  private static void insertRows(Connection connection) throws SQLException {
    Random random = new Random(1);
    try (PreparedStatement insert =
        connection.prepareStatement("insert into t values (?, ?, ?, ?, ?, ?, ?, ?, ?)")) {
      for (int id = 0; id < ROWS; id++) {
        Object[] values = {
          random.nextInt(2001) - 1000,
          1 + random.nextInt(5),
          BigDecimal.valueOf(random.nextInt(4001) * 125L - 250_000, 3),
          random.nextGaussian() * 100,
          word(random),
          word(random),
          timestamp(random),
          timestamp(random)
        };
        insert.setInt(1, id);
        for (int i = 0; i < values.length; i++) {
          insert.setObject(i + 2, random.nextInt(10) == 0 ? null : values[i]);
        }
        insert.execute();
      }
    }
  }

  private static String word(Random random) {
    StringBuilder word = new StringBuilder();
    random.ints(random.nextInt(6), 0, 7).forEach(i -> word.append("aabBé %".charAt(i)));
    return word.toString();
  }

  private static LocalDateTime timestamp(Random random) {
    return LocalDateTime.of(1970, 1, 1, 0, 0).plusSeconds(random.nextInt());
  }

  /** Numbers by value, since the two choose different scales; booleans in one case. */
  private static List<List<String>> rows(Connection connection, String sql) throws SQLException {
    List<List<String>> rows = new ArrayList<>();
    try (PreparedStatement query = connection.prepareStatement(sql);
        ResultSet result = query.executeQuery()) {
      while (result.next()) {
        List<String> row = new ArrayList<>();
        for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
          Object value = result.getObject(i);
          row.add(
              value instanceof Number
                  ? new BigDecimal(value.toString())
                      .round(DOUBLE_DIGITS)
                      .stripTrailingZeros()
                      .toPlainString()
                  : value instanceof Boolean ? value.toString() : result.getString(i));
        }
        rows.add(row);
      }
    }
    return rows;
  }
}
