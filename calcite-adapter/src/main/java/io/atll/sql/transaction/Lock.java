package io.atll.sql.transaction;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Who holds one name, and who waits for it. Guarded by the {@link LockTable}'s mutex. It is small,
 * because a large transaction holds a million.
 */
final class Lock {
  final long name;

  /** The next lock in the table's hash bucket. */
  @Nullable Lock next;

  private @Nullable Locker owner;
  private boolean exclusive;
  private @Nullable List<Locker> sharers;
  private @Nullable List<Locker> waiters;

  Lock(long name) {
    this.name = name;
  }

  /** The mode in which the locker holds this, if it does. */
  @Nullable LockMode modeOf(Locker locker) {
    if (locker == owner) {
      return ownerMode();
    }
    return sharers != null && sharers.contains(locker) ? LockMode.SHARE : null;
  }

  /** Whether a request is sure to meet nobody; false only means that it needs a closer look. */
  boolean isFreeFor(LockMode mode) {
    return owner == null && waiters == null && (sharers == null || mode != LockMode.EXCLUSIVE);
  }

  /** The holders that a request conflicts with. */
  List<Locker> holdersAgainst(Locker locker, LockMode mode) {
    List<Locker> found = new ArrayList<>();
    if (owner != null && mode.conflictsWith(ownerMode())) {
      found.add(owner);
    }
    if (sharers != null && mode.conflictsWith(LockMode.SHARE)) {
      found.addAll(sharers);
    }
    found.removeIf(holder -> holder == locker);
    return found;
  }

  /** The earlier waiters that a request should let go first. A holder has none. */
  List<Locker> waitersAgainst(Locker locker, LockMode mode) {
    List<Locker> found = new ArrayList<>();
    if (waiters != null && modeOf(locker) == null) {
      for (int i = 0; i < waiters.size() && waiters.get(i) != locker; i++) {
        if (mode.conflictsWith(waiters.get(i).wanted)) {
          found.add(waiters.get(i));
        }
      }
    }
    return found;
  }

  void grant(Locker locker, LockMode mode) {
    if (mode != LockMode.SHARE) {
      owner = locker;
      exclusive = mode == LockMode.EXCLUSIVE;
    } else {
      sharers = with(sharers, locker);
    }
  }

  void release(Locker locker) {
    if (locker == owner) {
      owner = null;
    }
    sharers = without(sharers, locker);
  }

  void enqueue(Locker locker) {
    waiters = with(waiters, locker);
  }

  void dequeue(Locker locker) {
    waiters = without(waiters, locker);
  }

  List<Locker> waiters() {
    return waiters == null ? List.of() : waiters;
  }

  boolean isUnused() {
    return owner == null && sharers == null && waiters == null;
  }

  private LockMode ownerMode() {
    return exclusive ? LockMode.EXCLUSIVE : LockMode.UPDATE;
  }

  private static List<Locker> with(@Nullable List<Locker> lockers, Locker locker) {
    List<Locker> result = lockers == null ? new ArrayList<>(2) : lockers;
    result.add(locker);
    return result;
  }

  private static @Nullable List<Locker> without(@Nullable List<Locker> lockers, Locker locker) {
    return lockers == null || (lockers.remove(locker) && lockers.isEmpty()) ? null : lockers;
  }
}
