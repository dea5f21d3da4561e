package io.atll.differential;

import java.math.BigDecimal;
import java.math.MathContext;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;

/** One database under one set of switches, in a transaction that is ended by hand. */
record Subject(String name, Connection connection) implements AutoCloseable {
  /** The rows or the update count as text; or else the failure. */
  record Outcome(List<String> rows, SQLException failure) {
    boolean failed() {
      return failure != null;
    }

    @Override
    public String toString() {
      if (failed()) {
        return failure.getSQLState() + " " + failure.getMessage();
      }
      return rows.size() + " rows " + rows.subList(0, Math.min(12, rows.size()));
    }
  }

  static Subject open(String name, String url) throws SQLException {
    Connection connection = DriverManager.getConnection(url);
    connection.setAutoCommit(false);
    return new Subject(name, connection);
  }

  Outcome run(String sql, List<Object> parameters, boolean ordered) {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      for (int i = 0; i < parameters.size(); i++) {
        statement.setObject(i + 1, parameters.get(i));
      }
      if (!statement.execute()) {
        return new Outcome(List.of("count " + statement.getUpdateCount()), null);
      }
      List<String> rows = new ArrayList<>();
      ResultSet result = statement.getResultSet();
      int width = result.getMetaData().getColumnCount();
      while (result.next()) {
        StringJoiner row = new StringJoiner("|");
        for (int column = 1; column <= width; column++) {
          row.add(text(result.getObject(column)));
        }
        rows.add(row.toString());
      }
      if (!ordered) {
        Collections.sort(rows);
      }
      return new Outcome(rows, null);
    } catch (SQLException e) {
      return new Outcome(List.of(), e);
    }
  }

  /** Numbers compare by value, whatever their types, to the digits that a double holds. */
  private static String text(Object value) {
    return value instanceof Number
        ? new BigDecimal(value.toString())
            .round(new MathContext(15))
            .stripTrailingZeros()
            .toPlainString()
        : String.valueOf(value);
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }
}
