package io.atll.bench.tpch;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Changes line items on a thread of its own, as fast as it can, in a way that no snapshot shows to
 * any of the 22 queries.
 *
 * <p>Each transaction raises the number of a line of one random order, and lowers one of another by
 * as much. That deletes and inserts two rows and their index entries. No query reads line numbers,
 * but one that mixed two states could miss a row or meet it twice, and the {@link #audit} would
 * find another sum.
 */
final class Writer implements AutoCloseable {
  private static final int ORDERS_AT_SCALE_ONE = 1_500_000;

  /** An order has at most seven lines, so steps of eight never collide. */
  private static final String MOVE =
      "UPDATE lineitem SET l_linenumber = l_linenumber + ?"
          + " WHERE l_orderkey = ? AND MOD(l_linenumber - 1, 8) = 0";

  private final AtomicLong commits = new AtomicLong();
  private final long start = System.nanoTime();
  private final FutureTask<Boolean> work;
  private volatile boolean stopped;

  /** Starts writing. The connection is its own until it is closed. */
  Writer(Connection connection, double scale, long seed) {
    work =
        new FutureTask<>(
            () ->
                write(
                    connection, (long) (ORDERS_AT_SCALE_ONE * scale), new SplittableRandom(seed)));
    new Thread(work, "writer").start();
  }

  /** Totals that every committed state has alike. */
  static Answer audit(Connection reader) throws SQLException {
    try (Statement statement = reader.createStatement();
        ResultSet totals =
            statement.executeQuery(
                "SELECT COUNT(*), SUM(CAST(l_linenumber AS DECIMAL(18))) FROM lineitem")) {
      return Answer.read(totals);
    }
  }

  double commitsPerSecond() {
    return (double) commits.get() * 1e9 / (double) (System.nanoTime() - start);
  }

  /** Stops it, and fails if it did. */
  @Override
  public void close() throws SQLException {
    stopped = true;
    try {
      Boolean unused = work.get();
    } catch (ExecutionException e) {
      throw new SQLException("The writer failed", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new SQLException("Interrupted while the writer stopped", e);
    }
  }

  private boolean write(Connection connection, long orders, SplittableRandom random)
      throws SQLException {
    connection.setAutoCommit(false);
    try (PreparedStatement move = connection.prepareStatement(MOVE)) {
      while (!stopped) {
        for (int step : new int[] {8, -8}) {
          // The generator uses the first 8 of each 32 keys.
          long order = 1 + random.nextLong(orders);
          move.setInt(1, step);
          move.setLong(2, order / 8 * 32 + order % 8);
          if (move.executeUpdate() != 1) {
            throw new SQLException("Order number " + order + " has lost its first line");
          }
        }
        connection.commit();
        commits.incrementAndGet();
      }
    }
    return true;
  }
}
