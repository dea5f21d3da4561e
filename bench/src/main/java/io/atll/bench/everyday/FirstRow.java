package io.atll.bench.everyday;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/** The smallest whole program: it creates a table at a URL, adds a row, and prints it. */
final class FirstRow {
  static final String TEXT = "the first row";

  private FirstRow() {}

  public static void main(String[] arguments) throws SQLException {
    try (Connection connection = DriverManager.getConnection(arguments[0]);
        Statement statement = connection.createStatement()) {
      statement.execute("CREATE TABLE t (id INTEGER PRIMARY KEY, note VARCHAR)");
      statement.execute("INSERT INTO t VALUES (1, '" + TEXT + "')");
      try (ResultSet row = statement.executeQuery("SELECT note FROM t WHERE id = 1")) {
        row.next();
        System.out.println(row.getString(1));
      }
    }
  }
}
