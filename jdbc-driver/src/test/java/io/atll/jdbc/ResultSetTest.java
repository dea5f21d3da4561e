package io.atll.jdbc;

import static io.atll.testing.TestDatabase.assertState;
import static io.atll.testing.TestDatabase.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.atll.testing.BackgroundCall;
import io.atll.testing.TestDatabase;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Connection;
import java.sql.Date;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Period;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ResultSetTest {
  @RegisterExtension final TestDatabase db = TestDatabase.inMemory();
  private final Connection connection = db.connection();

  private ResultSet firstRow(String sql) throws SQLException {
    ResultSet rows = connection.createStatement().executeQuery(sql);
    assertThat(rows.next()).isTrue();
    return rows;
  }

  @Test
  void integersFromABatchAreCheckedLikeAnyOthers() throws SQLException {
    db.execute(
        "create table t (id int primary key, n bigint, d decimal(5,2))",
        "insert into t values (1, null, 2.5), (2, 2147483648, 0), (3, -2147483648, 0)",
        "insert into t values (4, -9223372036854775807 - 1, 0), (5, 0, 0)");
    ResultSet rows = firstRow("select n, d, id from t order by id limit 4");
    assertThat(rows.getLong(1)).isZero();
    assertThat(rows.wasNull()).isTrue();
    assertThat(rows.getInt(3)).isEqualTo(1);
    assertThat(rows.wasNull()).isFalse();
    assertThat(rows.getInt(2)).isEqualTo(3);
    assertThat(rows.next()).isTrue();
    assertThat(rows.isLast()).isFalse();
    assertThat(rows.getLong(1)).isEqualTo(2147483648L);
    assertThat(rows.next()).isTrue();
    assertThat(rows.getInt(1)).isEqualTo(Integer.MIN_VALUE);
    assertState("22003", () -> rows.getShort(1));
    assertThat(rows.next()).isTrue();
    assertThat(rows.getLong(1)).isEqualTo(Long.MIN_VALUE);
    assertState("22003", () -> rows.getInt(1));
    assertThat(rows.next()).isFalse();
  }

  static Stream<Arguments> valuesOfEachType() {
    return Stream.of(
        arguments("boolean", true),
        arguments("tinyint", -128),
        arguments("smallint", 32767),
        arguments("int", Integer.MIN_VALUE),
        arguments("bigint", Long.MAX_VALUE),
        arguments("decimal(38,2)", new BigDecimal("123456789012345678901234567890.10")),
        arguments("real", 0.1f),
        arguments("double", 0.1),
        arguments("char(3)", "abc"),
        arguments("text", "żółw 😀"),
        arguments("blob", new byte[] {0, -1}),
        arguments("date", Date.valueOf("1500-03-01")),
        arguments("time", Time.valueOf("23:59:59")),
        arguments("timestamp", Timestamp.valueOf("1969-12-31 23:59:59.123456")),
        arguments("timestamp with time zone", OffsetDateTime.parse("2024-02-29T10:20:30.000001Z")),
        arguments("uuid", new UUID(-1, 1)));
  }

  @ParameterizedTest
  @MethodSource("valuesOfEachType")
  void getObjectGivesBackWhatWasSet(String type, Object value) throws SQLException {
    db.execute("create table t(v " + type + ")");
    db.update("insert into t values (?), (null)", value);
    ResultSet rows = firstRow("select v from t order by v desc");
    assertThat(rows.getObject(1)).isEqualTo(value);
    assertThat(rows.wasNull()).isFalse();
    assertThat(rows.getMetaData().getColumnClassName(1)).isEqualTo(value.getClass().getName());
    assertThat(rows.getString(1).length())
        .isLessThanOrEqualTo(rows.getMetaData().getColumnDisplaySize(1));
    assertThat(db.number("select count(*) from t where v = ?", value)).isEqualTo(1);
    assertThat(db.number("select count(*) from t where v = ?", rows.getString(1))).isEqualTo(1);
    rows.next();
    assertThat(rows.getObject(1, value.getClass())).isNull();
    assertThat(rows.wasNull()).isTrue();
  }

  @Test
  void javaTimeValuesGoBothWays() throws Exception {
    for (Object value :
        List.of(
            LocalDate.of(1, 1, 1),
            LocalTime.of(1, 2, 3, 4000),
            LocalDateTime.of(9999, 12, 31, 23, 59),
            Instant.EPOCH,
            Duration.ofMillis(-90_500),
            Period.of(1, 2, 3),
            BigInteger.TEN.pow(30))) {
      PreparedStatement query = connection.prepareStatement("select ?");
      query.setObject(1, value);
      ResultSet rows = query.executeQuery();
      rows.next();
      assertThat(rows.getObject(1, value.getClass())).isEqualTo(value);
    }
  }

  @Test
  void gettersConvertAsCastDoesAndNeverWrap() throws Exception {
    ResultSet rows = firstRow("select 3000000000, '12', 2.5, 'x', 1e300, cast(null as int), true");
    assertState("22003", () -> rows.getInt(1));
    assertThat(rows.getByte(2)).isEqualTo((byte) 12);
    assertThat(rows.getObject(2, int.class)).isEqualTo(12);
    assertThat(rows.getLong(3)).isEqualTo(3);
    assertState("22018", () -> rows.getDouble(4));
    assertState("22003", () -> rows.getFloat(5));
    assertThat(rows.getInt(6)).isZero();
    assertThat(rows.wasNull()).isTrue();
    assertThat(rows.getInt(7)).isEqualTo(1);
    assertState("22018", () -> rows.getDate(1));
    assertState("22018", () -> rows.getObject(1, Thread.class));
    assertState("07009", () -> rows.getInt(8));
  }

  @Test
  void changingReturnedBytesChangesNoLaterResult() throws Exception {
    firstRow("select x'01'").getBytes(1)[0] = 9;
    ((byte[]) firstRow("select x'01'").getObject(1))[0] = 9;
    assertThat(firstRow("select x'01'").getBlob(1).getBytes(1, 5)).containsExactly(1);
  }

  @Test
  void metadataNamesTheStoredColumn() throws Exception {
    db.execute(
        "create schema Shop",
        "create table shop.Item(Id serial primary key, Price decimal(8,2))",
        "insert into shop.item(price) values (2)");
    ResultSet rows = firstRow("select i.id as code, price, price * 2 as twice from shop.item i");
    ResultSetMetaData columns = rows.getMetaData();
    List<String> described = new ArrayList<>();
    for (int i = 1; i <= columns.getColumnCount(); i++) {
      described.add(
          String.join(
              "|",
              columns.getSchemaName(i),
              columns.getTableName(i),
              columns.getColumnName(i),
              columns.getColumnTypeName(i)));
    }
    assertThat(described)
        .containsExactly("Shop|Item|Id|INTEGER", "Shop|Item|Price|DECIMAL", "||twice|DECIMAL");
    assertThat(columns.getColumnLabel(1)).isEqualTo("code");
    assertThat(columns.isAutoIncrement(1)).isTrue();
    assertThat(columns.isNullable(1)).isEqualTo(ResultSetMetaData.columnNoNulls);
    assertThat(List.of(columns.getPrecision(2), columns.getScale(2))).containsExactly(8, 2);
    assertThat(columns.isReadOnly(3)).isTrue();
    assertThat(List.of(rows.findColumn("CODE"), rows.findColumn("id"))).containsExactly(1, 1);
    assertState("42703", () -> rows.findColumn("nope"));
  }

  @Test
  void forwardOnlyResultKnowsItsPlace() throws Exception {
    ResultSet rows = connection.createStatement().executeQuery("values (1), (2)");
    assertState("24000", () -> rows.getInt(1));
    assertThat(rows.isBeforeFirst()).isTrue();
    assertThat(rows.next() && rows.isFirst() && !rows.isLast()).isTrue();
    assertThat(rows.getInt(1)).isEqualTo(1);
    assertThat(rows.next() && rows.isLast()).isTrue();
    assertThat(List.of(rows.getRow(), rows.getInt(1))).containsExactly(2, 2);
    assertThat(rows.next()).isFalse();
    assertThat(rows.next()).isFalse();
    assertThat(rows.isAfterLast()).isTrue();
    assertState("24000", () -> rows.getInt(1));
    assertState("24000", rows::previous);
    assertThat(connection.createStatement().executeQuery("select 1 where 1 = 0").isBeforeFirst())
        .isFalse();
  }

  @Test
  void scrollableResultMovesBothWays() throws Exception {
    ResultSet rows =
        connection
            .createStatement(ResultSet.TYPE_SCROLL_INSENSITIVE, ResultSet.CONCUR_READ_ONLY)
            .executeQuery("values (10), (20), (30)");
    assertThat(rows.last()).isTrue();
    assertThat(rows.getRow()).isEqualTo(3);
    assertThat(rows.absolute(-2)).isTrue();
    assertThat(rows.getInt(1)).isEqualTo(20);
    assertThat(rows.relative(Integer.MAX_VALUE)).isFalse();
    assertThat(rows.previous() && rows.isLast()).isTrue();
    assertThat(rows.absolute(Integer.MIN_VALUE)).isFalse();
    assertThat(text(rows)).containsExactly("10", "20", "30");
  }

  @Test
  void resultOutlivesWritesAndCommits() throws Exception {
    BackgroundCall.createNumbers(connection);
    connection.setAutoCommit(false);
    ResultSet rows = firstRow("select a.n from numbers a, numbers b where b.n < 20");
    db.execute("delete from numbers");
    connection.commit();
    assertThat(text(rows)).hasSize(19_999);
  }

  @Test
  void failureMidwayIsNeverTakenForTheEnd() throws Exception {
    BackgroundCall.createNumbers(connection);
    db.execute(
        "create table t(id int primary key)",
        "insert into t select a.n * 1000 + b.n from numbers a, numbers b where a.n < 20");
    ResultSet rows = firstRow("select 1 / (id - 19999) from t");
    assertState(
        "22012",
        () -> {
          while (rows.next()) {
            rows.getInt(1);
          }
        });
    assertState("24000", rows::next);
  }
}
