package io.atll.transaction;

import io.atll.testing.TestDatabase;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.ObjIntConsumer;

/** Work on a thread of its own. */
final class Background {
  private final CompletableFuture<Boolean> outcome = new CompletableFuture<>();
  private final Thread thread;

  private Background(Runnable work) {
    thread =
        new Thread(
            () -> {
              try {
                work.run();
                outcome.complete(true);
              } catch (RuntimeException | Error e) {
                outcome.completeExceptionally(e);
              }
            });
    thread.setDaemon(true);
    thread.start();
  }

  static Background start(Runnable work) {
    return new Background(work);
  }

  /** Starts a statement, and returns once it is waiting for a lock. Fails if it ends first. */
  static Background blocked(TestDatabase db, String sql) {
    return blocked(() -> db.execute(sql));
  }

  static Background blocked(Runnable work) {
    Background background = start(work);
    while (!background.isWaitingForLock()) {
      if (background.outcome.isDone()) {
        background.join();
        throw new AssertionError("The statement did not wait for a lock");
      }
      LockSupport.parkNanos(1_000_000);
    }
    return background;
  }

  /** Runs the work on several threads, each with its own connection and number. */
  static void together(TestDatabase db, int threads, ObjIntConsumer<TestDatabase> work) {
    List<Background> all = new ArrayList<>();
    for (int i = 0; i < threads; i++) {
      int number = i;
      all.add(
          start(
              () -> {
                try (TestDatabase own = db.another()) {
                  work.accept(own, number);
                }
              }));
    }
    CompletableFuture.allOf(
            all.stream().map(each -> each.outcome).toArray(CompletableFuture<?>[]::new))
        .join();
  }

  void interrupt() {
    thread.interrupt();
  }

  /** Waits for the end, and throws what the work threw. */
  void join() {
    try {
      outcome.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  void assertFails(String state) {
    TestDatabase.assertState(state, this::join);
  }

  private boolean isWaitingForLock() {
    return Arrays.stream(thread.getStackTrace())
            .anyMatch(
                frame ->
                    frame.getClassName().endsWith(".LockTable")
                        && frame.getMethodName().equals("await"))
        && thread.getState() == Thread.State.TIMED_WAITING;
  }
}
