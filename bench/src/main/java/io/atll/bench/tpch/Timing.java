package io.atll.bench.tpch;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * The best of some runs of a query, from sending its text to reading its last row.
 *
 * @param firstMilliseconds the time of the first run, with whatever the cache then held
 * @param answer null if the query was stopped, in which case it counts as taking the time allowed
 */
record Timing(double milliseconds, double firstMilliseconds, @Nullable Answer answer) {
  static Timing best(Connection connection, String sql, int runs, int timeoutSeconds)
      throws SQLException {
    Timing best = once(connection, sql, timeoutSeconds);
    for (int run = 1; run < runs && best.answer != null; run++) {
      Timing next = once(connection, sql, timeoutSeconds);
      String flaw = next.answer == null ? null : next.answer.differenceFrom(best.answer);
      if (flaw != null) {
        throw new SQLException("Two runs of a query differ: " + flaw + " in " + sql);
      }
      best =
          new Timing(
              Math.min(next.milliseconds, best.milliseconds), best.firstMilliseconds, best.answer);
    }
    return best;
  }

  /** Cancels by hand, since not every driver's query timeout stops a running query. */
  private static Timing once(Connection connection, String sql, int timeoutSeconds)
      throws SQLException {
    AtomicBoolean stopped = new AtomicBoolean();
    try (Statement statement = connection.createStatement()) {
      CompletableFuture<Void> alarm =
          CompletableFuture.runAsync(
              () -> {
                stopped.set(true);
                cancel(statement);
              },
              CompletableFuture.delayedExecutor(timeoutSeconds, TimeUnit.SECONDS));
      long start = System.nanoTime();
      try (ResultSet result = statement.executeQuery(sql)) {
        Answer answer = Answer.read(result);
        double milliseconds = (double) (System.nanoTime() - start) / 1e6;
        return new Timing(milliseconds, milliseconds, answer);
      } finally {
        alarm.cancel(false);
      }
    } catch (SQLException e) {
      if (!stopped.get()) {
        throw e;
      }
      return new Timing(timeoutSeconds * 1e3, timeoutSeconds * 1e3, null);
    }
  }

  private static void cancel(Statement statement) {
    try {
      statement.cancel();
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }
}
