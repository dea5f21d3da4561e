package io.atll.bench.everyday;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/** One connection and the statements that an application would keep. It checks what it reads. */
final class Client implements AutoCloseable {
  private static final String SELECT = "SELECT " + Orders.COLUMNS + " FROM orders WHERE ";

  private final Orders orders;
  private final Connection connection;
  private final Statement plain;
  private final PreparedStatement byKey;
  private final PreparedStatement fromKey;
  private final PreparedStatement byCustomer;
  private final PreparedStatement insert;
  private final PreparedStatement update;

  Client(String url, Orders orders) throws SQLException {
    this.orders = orders;
    connection = DriverManager.getConnection(url);
    plain = connection.createStatement();
    byKey = connection.prepareStatement(SELECT + "id = ?");
    fromKey = connection.prepareStatement(SELECT + "id >= ? ORDER BY id LIMIT ?");
    byCustomer = connection.prepareStatement(SELECT + "customer = ?");
    insert = connection.prepareStatement("INSERT INTO orders VALUES (?, ?, ?, ?)");
    update = connection.prepareStatement("UPDATE orders SET amount = amount + 1 WHERE id = ?");
  }

  void read(long row) throws SQLException {
    byKey.setLong(1, Orders.id(row));
    consume(byKey.executeQuery(), row);
  }

  void readByLiteral(long row) throws SQLException {
    consume(plain.executeQuery(SELECT + "id = " + Orders.id(row)), row);
  }

  /** Reads through text that differs in a name, so that no contender has a plan for it. */
  void readByNewStatement(long row, long serial) throws SQLException {
    String sql = SELECT.replace("orders", "orders o" + serial) + "id = " + Orders.id(row);
    consume(plain.executeQuery(sql), row);
  }

  void readFrom(long row, int count) throws SQLException {
    fromKey.setLong(1, Orders.id(row));
    fromKey.setInt(2, count);
    consume(fromKey.executeQuery(), row);
  }

  void readCustomerOf(long row) throws SQLException {
    byCustomer.setInt(1, orders.customer(row));
    consume(byCustomer.executeQuery(), row);
  }

  void insert(long row) throws SQLException {
    orders.bind(insert, Orders.id(row), row);
    check(insert.executeUpdate() == 1, row);
  }

  void update(long row) throws SQLException {
    update.setLong(1, Orders.id(row));
    check(update.executeUpdate() == 1, row);
  }

  /** Reads a row, changes it and another, and adds a third. */
  void transact(long row, long other, long added) throws SQLException {
    connection.setAutoCommit(false);
    read(row);
    update(row);
    update(other);
    insert(added);
    connection.setAutoCommit(true);
  }

  /** Fetches every column of every row, among which the given one must be. */
  private void consume(ResultSet result, long row) throws SQLException {
    boolean found = false;
    try (result) {
      while (result.next()) {
        long id = result.getLong(1);
        int customer = result.getInt(2);
        check(result.getLong(3) >= 0 && !result.getString(4).isEmpty(), row);
        found |= id == Orders.id(row) && customer == orders.customer(row);
      }
    }
    check(found, row);
  }

  private static void check(boolean right, long row) {
    if (!right) {
      throw new IllegalStateException("A wrong answer for row " + row);
    }
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }
}
