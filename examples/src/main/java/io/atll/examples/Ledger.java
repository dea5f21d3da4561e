package io.atll.examples;

import java.io.PrintStream;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLIntegrityConstraintViolationException;
import java.sql.Statement;

/** A plain JDBC program: it opens accounts, moves money in transactions, and lists balances. */
public final class Ledger {
  private Ledger() {}

  /** Takes the database's directory, {@code ledger} by default. */
  public static void main(String[] arguments) throws SQLException {
    run(arguments.length > 0 ? arguments[0] : "ledger", System.out);
  }

  static void run(String directory, PrintStream out) throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:atll:" + directory)) {
      openAccounts(connection, "cash", "rent", "savings");
      connection.setAutoCommit(false);
      out.println(transfer(connection, "cash", "savings", new BigDecimal("25.50")));
      out.println(transfer(connection, "rent", "cash", new BigDecimal("1000.00")));
      printBalances(connection, out);
    }
  }

  private static void openAccounts(Connection connection, String... names) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(
          """
          CREATE TABLE IF NOT EXISTS accounts (
            name    TEXT PRIMARY KEY,
            balance DECIMAL(12, 2) NOT NULL DEFAULT 100 CHECK (balance >= 0)
          )
          """);
    }
    try (PreparedStatement insert =
        connection.prepareStatement(
            "INSERT INTO accounts (name) VALUES (?) ON CONFLICT DO NOTHING")) {
      for (String name : names) {
        insert.setString(1, name);
        insert.addBatch();
      }
      insert.executeBatch();
    }
  }

  private static String transfer(Connection connection, String from, String to, BigDecimal amount)
      throws SQLException {
    try (PreparedStatement add =
        connection.prepareStatement("UPDATE accounts SET balance = balance + ? WHERE name = ?")) {
      add.setBigDecimal(1, amount);
      add.setString(2, to);
      add.executeUpdate();
      add.setBigDecimal(1, amount.negate());
      add.setString(2, from);
      add.executeUpdate();
      connection.commit();
      return "Moved " + amount + " from " + from + " to " + to;
    } catch (SQLIntegrityConstraintViolationException overdrawn) {
      connection.rollback();
      return "Refused to take " + amount + " from " + from;
    }
  }

  private static void printBalances(Connection connection, PrintStream out) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery("SELECT * FROM accounts ORDER BY name")) {
      while (rows.next()) {
        out.println(rows.getString("name") + ": " + rows.getBigDecimal("balance"));
      }
    }
  }
}
