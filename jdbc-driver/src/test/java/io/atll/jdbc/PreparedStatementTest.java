package io.atll.jdbc;

import static io.atll.testing.TestDatabase.assertState;
import static io.atll.testing.TestDatabase.text;
import static org.assertj.core.api.Assertions.assertThat;

import io.atll.testing.TestDatabase;
import java.io.ByteArrayInputStream;
import java.io.StringReader;
import java.math.BigDecimal;
import java.sql.BatchUpdateException;
import java.sql.Blob;
import java.sql.CallableStatement;
import java.sql.Clob;
import java.sql.Connection;
import java.sql.JDBCType;
import java.sql.ParameterMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Timestamp;
import java.sql.Types;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PreparedStatementTest {
  @RegisterExtension final TestDatabase db = TestDatabase.inMemory();
  private final Connection connection = db.connection();

  @BeforeEach
  void createTable() {
    db.execute("create table t(id bigserial primary key, n int, price decimal(8,2), day date)");
  }

  @Test
  void bindsLoosely() throws Exception {
    PreparedStatement insert =
        connection.prepareStatement("insert into t(n, price, day) values (?, ?, ?)");
    insert.setLong(1, 7);
    insert.setDouble(2, 19.99);
    insert.setString(3, "2024-02-29");
    insert.executeUpdate();
    insert.setString(1, "8");
    insert.setFloat(2, 0.1f);
    insert.setTimestamp(3, Timestamp.valueOf("2024-03-01 00:00:00"));
    insert.executeUpdate();
    assertThat(db.rows("select n, price, day from t order by id"))
        .containsExactly("7|19.99|2024-02-29", "8|0.10|2024-03-01");
    insert.setLong(1, 1L << 40);
    assertState("22003", insert::executeUpdate);
  }

  @Test
  void nullOfAnyTypeFitsAnyColumn() throws Exception {
    PreparedStatement insert = connection.prepareStatement("insert into t(n, day) values (?, ?)");
    for (JDBCType type : JDBCType.values()) {
      insert.setNull(1, type.getVendorTypeNumber());
      insert.setObject(2, null, type);
      insert.executeUpdate();
    }
    assertThat(db.number("select count(*) from t where n is null and day is null"))
        .isEqualTo(JDBCType.values().length);
  }

  @Test
  void setObjectConvertsToTheTypeAskedFor() throws Exception {
    PreparedStatement query = connection.prepareStatement("select ?, ?, ?, ?");
    query.setObject(1, "41", Types.INTEGER);
    query.setObject(2, 2.345, Types.DECIMAL, 2);
    query.setObject(3, new BigDecimal("1.50"), JDBCType.NUMERIC);
    query.setObject(4, 1, Types.BIT);
    assertThat(text(query.executeQuery())).containsExactly("41|2.35|1.50|true");
    assertState("22018", () -> query.setObject(1, "x", Types.INTEGER));
    assertState("22023", () -> query.setObject(1, new Object()));
  }

  @Test
  void parametersMustBeSetAndKeepTheirValues() throws Exception {
    PreparedStatement query = connection.prepareStatement("select ?, ?");
    byte[] bytes = {1};
    query.setBytes(1, bytes);
    bytes[0] = 2;
    assertThat((Throwable) assertState("07001", query::executeQuery)).hasMessageContaining("2");
    query.setInt(2, 5);
    ResultSet first = query.executeQuery();
    query.setInt(2, 6);
    assertThat(text(first)).containsExactly("\\x01|5");
    assertThat(text(query.executeQuery())).containsExactly("\\x01|6");
    query.clearParameters();
    assertState("07001", query::executeQuery);
    assertState("07009", () -> query.setInt(3, 0));
    assertState("55000", () -> query.execute("select 1"));
  }

  @Test
  void batchGivesACountAndAKeyForEachRow() throws Exception {
    PreparedStatement insert =
        connection.prepareStatement("insert into t(n) values (?)", Statement.RETURN_GENERATED_KEYS);
    for (Object value : Arrays.asList(1, null, "3")) {
      insert.setObject(1, value);
      insert.addBatch();
    }
    assertThat(insert.executeBatch()).containsExactly(1, 1, 1);
    assertThat(text(insert.getGeneratedKeys())).containsExactly("1", "2", "3");
    assertThat(insert.executeLargeBatch()).isEmpty();
    assertThat(db.rows("select n from t order by id")).containsExactly("1", "NULL", "3");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void countsOfAFailedBatchSayWhatTookEffect(boolean autoCommit) throws SQLException {
    connection.setAutoCommit(autoCommit);
    PreparedStatement insert = connection.prepareStatement("insert into t(id) values (?)");
    for (int id : new int[] {1, 2, 1, 3}) {
      insert.setInt(1, id);
      insert.addBatch();
    }
    BatchUpdateException failure =
        (BatchUpdateException) assertState("23505", insert::executeBatch);
    assertThat(failure.getLargeUpdateCounts()).containsExactly(1, 1);
    assertThat(db.rows("select id from t order by id")).containsExactly("1", "2");
  }

  @Test
  void outlivesChangesToTheSchema() throws Exception {
    PreparedStatement query = connection.prepareStatement("select * from t where id = ?");
    query.setInt(1, 1);
    db.execute("insert into t(n) values (5)");
    assertThat(query.getMetaData().getColumnCount()).isEqualTo(4);
    assertThat(text(query.executeQuery())).containsExactly("1|5|NULL|NULL");
    db.execute("drop table t");
    assertState("42P01", query::executeQuery);
    db.execute("create table t(name text, id int)", "insert into t values ('new', 1)");
    assertThat(query.getMetaData().getColumnCount()).isEqualTo(2);
    assertThat(text(query.executeQuery())).containsExactly("new|1");
  }

  @Test
  void describesItselfWithoutRunning() throws Exception {
    PreparedStatement update =
        connection.prepareStatement("update t set price = ? where day > ? and n = 5");
    ParameterMetaData parameters = update.getParameterMetaData();
    assertThat(parameters.getParameterCount()).isEqualTo(2);
    assertThat(parameters.getParameterType(1)).isEqualTo(Types.DECIMAL);
    assertThat(parameters.getScale(1)).isEqualTo(2);
    assertThat(parameters.getParameterClassName(2)).isEqualTo("java.sql.Date");
    assertThat(update.getMetaData()).isNull();
  }

  @Test
  void bindsStreamsAndLargeObjects() throws Exception {
    db.execute("create table lobs(b blob, c clob)");
    PreparedStatement insert = connection.prepareStatement("insert into lobs values (?, ?)");
    insert.setBinaryStream(1, new ByteArrayInputStream(new byte[] {1, 2, 3}), 2);
    insert.setCharacterStream(2, new StringReader("żółw"));
    insert.executeUpdate();
    Blob blob = connection.createBlob();
    blob.setBinaryStream(1).write(9);
    Clob clob = connection.createClob();
    clob.setString(1, "東京");
    insert.setBlob(1, blob);
    insert.setClob(2, clob);
    insert.executeUpdate();
    assertThat(db.rows("select * from lobs order by c"))
        .containsExactly("\\x0102|żółw", "\\x09|東京");
    assertState("22023", () -> insert.setCharacterStream(2, new StringReader("short"), 6));
    assertState("22000", () -> insert.setAsciiStream(2, new ByteArrayInputStream(new byte[] {-1})));
  }

  @Test
  void callsRoutines() throws Exception {
    CallableStatement call = connection.prepareCall("{call sys.set_option(?, ?)}");
    call.setString(1, "k_global");
    call.setString(2, "5");
    assertThat(text(call.executeQuery())).singleElement().asString().contains("k_global");
    assertState("22023", () -> call.registerOutParameter(1, Types.VARCHAR));
    assertThat(connection.prepareCall("{call sys.flush()}").executeUpdate()).isZero();

    CallableStatement function =
        connection.prepareCall("{ ? = call sys.set_option('k_global', ?) }");
    function.registerOutParameter(1, Types.VARCHAR);
    function.setString(2, "7");
    assertState("55000", () -> function.getString(1));
    assertThat(function.execute()).isFalse();
    assertThat(function.getString(1)).contains("7");
    assertThat(function.wasNull()).isFalse();
    assertThat(function.getParameterMetaData().getParameterMode(1))
        .isEqualTo(ParameterMetaData.parameterModeOut);
    assertThat(db.value("select value from sys.settings where name = 'k_global'")).isEqualTo("7");
  }
}
