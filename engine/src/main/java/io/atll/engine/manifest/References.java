package io.atll.engine.manifest;

import java.util.concurrent.atomic.AtomicInteger;

/** A reference count that starts at one and, once it has reached zero, stays there. */
public final class References {
  private final AtomicInteger count = new AtomicInteger(1);

  /** Adds a reference, unless the last one has gone. */
  public boolean tryAcquire() {
    for (int seen = count.get(); seen > 0; seen = count.get()) {
      if (count.compareAndSet(seen, seen + 1)) {
        return true;
      }
    }
    return false;
  }

  /** Adds a reference on behalf of a caller that holds one. */
  public void acquire() {
    if (!tryAcquire()) {
      throw new IllegalStateException("Already closed");
    }
  }

  /** Removes a reference, and returns whether it was the last. */
  public boolean release() {
    return count.decrementAndGet() == 0;
  }
}
