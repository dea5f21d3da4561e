package io.atll.jdbc;

import static io.atll.testing.TestDatabase.assertState;
import static org.assertj.core.api.Assertions.assertThat;

import io.atll.testing.TestDatabase;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.SQLIntegrityConstraintViolationException;
import java.sql.SQLSyntaxErrorException;
import java.sql.SQLTransientException;
import java.sql.Savepoint;
import java.sql.Statement;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ConnectionTest {
  @RegisterExtension final TestDatabase db = TestDatabase.inMemory();
  private final Connection connection = db.connection();

  @BeforeEach
  void createTable() {
    db.execute("create table t(id int primary key)");
  }

  @Test
  void commitsAndRollsBack() throws Exception {
    connection.setAutoCommit(false);
    db.execute("insert into t values (1)");
    connection.commit();
    db.execute("insert into t values (2)");
    connection.rollback();
    db.execute("insert into t values (3)");
    try (TestDatabase other = db.another()) {
      assertThat(other.rows("select id from t")).containsExactly("1");
      connection.setAutoCommit(true);
      assertThat(other.rows("select id from t order by id")).containsExactly("1", "3");
    }
  }

  @Test
  void closingRollsBackAndClosesWhatIsOpen() throws Exception {
    try (TestDatabase other = db.another()) {
      connection.setAutoCommit(false);
      db.execute("insert into t values (1)");
      Statement statement = connection.createStatement();
      ResultSet rows = statement.executeQuery("select id from t");
      connection.close();
      connection.close();
      assertThat(statement.isClosed() && rows.isClosed()).isTrue();
      assertThat(connection.isValid(1)).isFalse();
      assertState("08003", rows::next);
      assertThat(other.update("insert into t values (1)")).isEqualTo(1);
    }
  }

  @Test
  void savepointsUndoPartOfATransaction() throws Exception {
    connection.setAutoCommit(false);
    db.execute("insert into t values (1)");
    Savepoint named = connection.setSavepoint("a \"name\"");
    db.execute("insert into t values (2)");
    Savepoint unnamed = connection.setSavepoint();
    db.execute("insert into t values (3)");
    connection.rollback(unnamed);
    assertThat(db.number("select count(*) from t")).isEqualTo(2);
    connection.rollback(named);
    assertState("3B001", () -> connection.rollback(unnamed));
    connection.releaseSavepoint(named);
    assertState("3B001", () -> connection.rollback(named));
    connection.commit();
    assertThat(db.rows("select id from t")).containsExactly("1");
    assertThat(named.getSavepointName()).isEqualTo("a \"name\"");
    assertState("55000", named::getSavepointId);
    assertState("55000", unnamed::getSavepointName);
  }

  @Test
  void nothingCanBeUndoneUnderAutoCommit() throws SQLException {
    assertState("25", connection::setSavepoint);
    assertState("25", connection::rollback);
    connection.commit();
  }

  @Test
  void isolationRisesToTheNearestLevel() throws Exception {
    connection.setAutoCommit(false);
    connection.setTransactionIsolation(Connection.TRANSACTION_READ_UNCOMMITTED);
    assertThat(connection.getTransactionIsolation())
        .isEqualTo(Connection.TRANSACTION_READ_COMMITTED);
    assertState("22023", () -> connection.setTransactionIsolation(Connection.TRANSACTION_NONE));
    connection.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
    assertThat(db.number("select count(*) from t")).isZero();
    try (TestDatabase other = db.another()) {
      other.execute("insert into t values (1)");
    }
    assertThat(db.number("select count(*) from t")).isZero();
  }

  @Test
  void readOnlyRefusesWrites() throws Exception {
    connection.setReadOnly(true);
    db.assertFails("25006", "insert into t values (1)");
    connection.setReadOnly(false);
    assertThat(db.update("insert into t values (1)")).isEqualTo(1);
  }

  @Test
  void schemaDecidesWhatANameMeans() throws Exception {
    db.execute(
        "create schema Shop", "create table shop.t(id int)", "insert into shop.t values (5)");
    assertThat(connection.getSchema()).isEqualTo("public");
    connection.setSchema("shop");
    assertThat(connection.getSchema()).isEqualTo("Shop");
    assertThat(db.value("select id from t")).isEqualTo("5");
    assertThat(connection.getCatalog()).isNull();
  }

  @Test
  void failuresHaveTheSubclassOfTheirState() throws Exception {
    db.execute("insert into t values (1)");
    assertThat((Throwable) db.assertFails("23505", "insert into t values (1)"))
        .isInstanceOf(SQLIntegrityConstraintViolationException.class);
    assertThat((Throwable) db.assertFails("22012", "select id / 0 from t"))
        .isInstanceOf(SQLDataException.class);
    assertThat((Throwable) db.assertFails("42", "select nope from t"))
        .isInstanceOf(SQLSyntaxErrorException.class)
        .hasMessageContaining("line 1, column 8");
    try (TestDatabase other = TestDatabase.open(db.url() + "?lock_timeout=10ms")) {
      connection.setAutoCommit(false);
      db.execute("delete from t");
      assertThat((Throwable) other.assertFails("55P03", "delete from t"))
          .isExactlyInstanceOf(SQLTransientException.class);
    }
  }
}
