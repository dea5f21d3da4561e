package io.atll.sql.session;

import io.atll.sql.error.Cancellation;
import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The way into a session. Calls pass one at a time, leave with an SQLState if they fail, and are
 * cancelled when another thread closes the session.
 */
final class Gate {
  private final ReentrantLock lock = new ReentrantLock();
  private volatile boolean closed;
  private volatile @Nullable Cancellation running;

  <T> T call(@Nullable Cancellation cancellation, Supplier<T> work) {
    enter(cancellation);
    try {
      return work.get();
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
      throw Failures.translate(e);
    } finally {
      leave();
    }
  }

  void run(Runnable work) {
    call(
        null,
        () -> {
          work.run();
          return true;
        });
  }

  /** The first half of {@link #call}, for the loop over rows, which cannot afford a lambda. */
  void enter(@Nullable Cancellation cancellation) {
    lock.lock();
    // Written before closed is read, and the reverse in close(), so one side sees the other.
    if (cancellation != null && cancellation != running) {
      running = cancellation;
    }
    if (closed) {
      lock.unlock();
      throw new SqlError(SqlState.CONNECTION_CLOSED, "The connection is closed");
    }
  }

  void leave() {
    lock.unlock();
  }

  /** Runs clean-up, which is allowed after the close too. */
  void cleanUp(Runnable work) {
    lock.lock();
    try {
      work.run();
    } catch (RuntimeException e) {
      throw Failures.translate(e);
    } finally {
      lock.unlock();
    }
  }

  boolean isClosed() {
    return closed;
  }

  /** Refuses new calls, and cancels the latest, which may still be running. */
  void close() {
    closed = true;
    Cancellation latest = running;
    if (latest != null) {
      latest.cancel();
    }
  }
}
