package io.atll.sql.transaction;

import io.atll.sql.error.Cancellation;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Every lock of a database. Requests are served in order of arrival, so a stream of writers cannot
 * starve DDL. A request that would close a cycle of holders is refused; a cycle that is only due to
 * the order of a queue is resolved by going ahead in it.
 *
 * <p>One mutex guards it all: it is held for a hash probe, and gives the search for deadlocks a
 * consistent graph.
 */
final class LockTable {
  /** How a request ended. */
  enum Outcome {
    ALREADY_HELD,
    GRANTED,
    TIMED_OUT,
    DEADLOCKED
  }

  private static final int MIN_BUCKETS = 1 << 12;
  private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

  private final ReentrantLock mutex = new ReentrantLock();
  private final int capacity;
  private @Nullable Lock[] buckets = new Lock[MIN_BUCKETS];
  private int size;

  /** A table that asks large transactions to escalate once it has {@code capacity} locks. */
  LockTable(int capacity) {
    this.capacity = capacity;
  }

  /** Whether a holder of so many locks should trade some for a lock on their table. */
  boolean shouldEscalate(int held) {
    // The unguarded read of size can only delay the answer to the next request.
    return held >= capacity / 16 && size >= capacity;
  }

  /** Takes or strengthens a lock, and adds it to {@code held} if the locker did not have it. */
  Outcome acquire(
      Locker locker,
      long name,
      LockMode mode,
      List<Lock> held,
      Duration timeout,
      Cancellation cancellation) {
    mutex.lock();
    try {
      Lock lock = findOrAdd(name);
      LockMode present = lock.modeOf(locker);
      if (present != null && present.covers(mode)) {
        return Outcome.ALREADY_HELD;
      }
      Outcome outcome =
          lock.isFreeFor(mode) || mayProceed(locker, lock, mode)
              ? Outcome.GRANTED
              : await(locker, lock, mode, timeout, cancellation);
      if (outcome == Outcome.GRANTED) {
        lock.grant(locker, mode);
        if (present == null) {
          held.add(lock);
        }
      }
      return outcome;
    } finally {
      mutex.unlock();
    }
  }

  /** Releases the locks, and empties the list. */
  void release(Locker locker, List<Lock> held) {
    mutex.lock();
    try {
      for (int i = 0; i < held.size(); i++) {
        held.get(i).release(locker);
        wakeOrRemove(held.get(i));
      }
      if (buckets.length > MIN_BUCKETS && size < buckets.length / 64) {
        resize(Math.max(MIN_BUCKETS, 4 * Integer.highestOneBit(size)));
      }
    } finally {
      mutex.unlock();
    }
    held.clear();
  }

  private Outcome await(
      Locker locker, Lock lock, LockMode mode, Duration timeout, Cancellation cancellation) {
    Condition wakeUp = mutex.newCondition();
    locker.awaited = lock;
    locker.wanted = mode;
    locker.wakeUp = wakeUp;
    lock.enqueue(locker);
    Outcome outcome = Outcome.TIMED_OUT;
    try {
      // A running transaction waits for nobody, so only a new waiter can close a cycle.
      if (waitsForItself(locker, false)) {
        return Outcome.DEADLOCKED;
      }
      long start = System.nanoTime();
      for (long left = timeout.toNanos();
          left > 0 && outcome != Outcome.GRANTED;
          left = timeout.toNanos() - (System.nanoTime() - start)) {
        cancellation.check();
        try {
          long unused = wakeUp.awaitNanos(Math.min(left, POLL_NANOS));
        } catch (InterruptedException e) {
          Thread.currentThread().interrupt();
          cancellation.check();
        }
        if (lock.holdersAgainst(locker, mode).isEmpty()
            && (lock.waitersAgainst(locker, mode).isEmpty() || waitsForItself(locker, true))) {
          outcome = Outcome.GRANTED;
        }
      }
      return outcome;
    } finally {
      lock.dequeue(locker);
      locker.awaited = null;
      if (outcome != Outcome.GRANTED) {
        wakeOrRemove(lock);
      }
    }
  }

  private static boolean mayProceed(Locker locker, Lock lock, LockMode mode) {
    return lock.holdersAgainst(locker, mode).isEmpty()
        && lock.waitersAgainst(locker, mode).isEmpty();
  }

  private static boolean waitsForItself(Locker start, boolean throughQueues) {
    Set<Locker> seen = new HashSet<>();
    Deque<Locker> pending = new ArrayDeque<>(List.of(start));
    while (!pending.isEmpty()) {
      Locker waiter = pending.pop();
      Lock lock = waiter.awaited;
      if (lock != null && seen.add(waiter)) {
        List<Locker> blockers = lock.holdersAgainst(waiter, waiter.wanted);
        if (throughQueues) {
          blockers.addAll(lock.waitersAgainst(waiter, waiter.wanted));
        }
        if (blockers.contains(start)) {
          return true;
        }
        pending.addAll(blockers);
      }
    }
    return false;
  }

  private void wakeOrRemove(Lock lock) {
    if (lock.isUnused()) {
      remove(lock);
      return;
    }
    for (Locker waiter : lock.waiters()) {
      if (waiter.wakeUp != null && mayProceed(waiter, lock, waiter.wanted)) {
        waiter.wakeUp.signal();
      }
    }
  }

  private Lock findOrAdd(long name) {
    for (Lock lock = buckets[bucketOf(name)]; lock != null; lock = lock.next) {
      if (lock.name == name) {
        return lock;
      }
    }
    if (++size > buckets.length) {
      resize(2 * buckets.length);
    }
    Lock lock = new Lock(name);
    link(lock);
    return lock;
  }

  private void link(Lock lock) {
    int bucket = bucketOf(lock.name);
    lock.next = buckets[bucket];
    buckets[bucket] = lock;
  }

  private void remove(Lock lock) {
    int bucket = bucketOf(lock.name);
    Lock before = buckets[bucket];
    if (before == lock) {
      buckets[bucket] = lock.next;
    }
    for (; before != null; before = before.next) {
      if (before.next == lock) {
        before.next = lock.next;
        break;
      }
    }
    size--;
  }

  private void resize(int count) {
    @Nullable Lock[] old = buckets;
    buckets = new Lock[count];
    for (Lock chain : old) {
      while (chain != null) {
        Lock rest = chain.next;
        link(chain);
        chain = rest;
      }
    }
  }

  private int bucketOf(long name) {
    return (int) name & (buckets.length - 1);
  }
}
