package io.atll.sql.error;

import java.util.concurrent.TimeUnit;

/**
 * Tells one execution that it must stop: it was cancelled, its time ran out, or its thread was
 * interrupted. Every loop and wait that can last calls {@link #check} now and then.
 */
public final class Cancellation {
  private final int timeoutSeconds;
  private volatile long deadline;
  private volatile boolean cancelled;

  /** Never times out. */
  public Cancellation() {
    this(0);
  }

  /** Times out so many seconds from now, or never for 0. */
  public Cancellation(int timeoutSeconds) {
    this.timeoutSeconds = timeoutSeconds;
    restartTimer();
  }

  /** Grants the whole time again, so that a caller who reads rows slowly is not timed out. */
  public void restartTimer() {
    if (timeoutSeconds != 0) {
      deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(timeoutSeconds);
    }
  }

  /** Any thread may call this. */
  public void cancel() {
    cancelled = true;
  }

  public boolean isCancelled() {
    return cancelled || isTimedOut() || Thread.currentThread().isInterrupted();
  }

  public boolean isTimedOut() {
    return timeoutSeconds != 0 && System.nanoTime() - deadline >= 0;
  }

  /** Throws 57014 if the execution must stop. */
  public void check() {
    if (isCancelled()) {
      String cause =
          cancelled
              ? "was cancelled"
              : isTimedOut() ? "timed out after " + timeoutSeconds + " s" : "was interrupted";
      throw new SqlError(SqlState.CANCELLED, "The statement " + cause);
    }
  }
}
