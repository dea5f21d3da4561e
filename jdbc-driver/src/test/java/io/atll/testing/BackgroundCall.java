package io.atll.testing;

import static io.atll.testing.TestDatabase.assertState;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A call on a thread of its own, for tests that cancel, interrupt or close it midway. */
public final class BackgroundCall {
  /** Counts for days in constant memory. It needs {@link #createNumbers}. */
  public static final String ENDLESS_QUERY =
      "select count(*) from numbers a, numbers b, numbers c, numbers d where a.n + b.n + c.n + d.n < 0";

  private final FutureTask<?> task;
  private final Thread thread;

  private BackgroundCall(Callable<?> call) {
    task = new FutureTask<>(call);
    thread = new Thread(task, "background call");
    thread.setDaemon(true);
  }

  /** Makes the table {@code numbers(n)}, of 0 to 999. */
  public static void createNumbers(Connection connection) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute("create table numbers(n int primary key)");
      statement.execute(
          IntStream.range(0, 1000)
              .mapToObj(n -> "(" + n + ")")
              .collect(Collectors.joining(",", "insert into numbers values ", "")));
    }
  }

  /** Starts a call, and returns once it is running a plan. */
  public static BackgroundCall untilExecuting(Callable<?> call) throws Exception {
    return until(
        call,
        frame ->
            frame.getClassName().startsWith("io.atll.sql.exec.")
                && frame.getMethodName().equals("next"));
  }

  /** Starts a call, and returns once it waits, as for a row lock. */
  public static BackgroundCall untilWaiting(Callable<?> call) throws Exception {
    return until(call, frame -> Set.of("parkNanos", "wait").contains(frame.getMethodName()));
  }

  private static BackgroundCall until(Callable<?> call, Predicate<StackTraceElement> reached)
      throws Exception {
    BackgroundCall background = new BackgroundCall(call);
    background.thread.start();
    while (Arrays.stream(background.thread.getStackTrace()).noneMatch(reached)) {
      if (background.task.isDone()) {
        throw new AssertionError("The call ended at once, with " + background.task.get());
      }
      Thread.sleep(2);
    }
    return background;
  }

  public void interrupt() {
    thread.interrupt();
  }

  /** Waits for the call's end, and asserts that it failed with a state that starts so. */
  public SQLException assertFails(String state) {
    return assertState(
        state,
        () -> {
          try {
            task.get(1, TimeUnit.MINUTES);
          } catch (ExecutionException e) {
            throw e.getCause();
          }
        });
  }
}
