package io.atll.sql.transaction;

import io.atll.sql.catalog.Definition;
import io.atll.sql.catalog.QualifiedName;
import io.atll.sql.catalog.Table;
import io.atll.sql.error.Cancellation;
import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.Condition;
import org.jspecify.annotations.Nullable;

/**
 * One transaction's locks, which it keeps to its end. A key is locked under a shared lock on its
 * table; when keys are too many, an exclusive lock on the table takes their place.
 */
final class Locker {
  /** What is held in one table. */
  private static final class TableLocks {
    final long id;
    final QualifiedName name;
    final ArrayList<Lock> keys = new ArrayList<>(2);
    boolean whole;

    TableLocks(Table table) {
      this.id = table.id();
      this.name = table.name();
    }
  }

  // These three are guarded by the lock table's mutex.
  @Nullable Lock awaited;
  LockMode wanted = LockMode.SHARE;
  @Nullable Condition wakeUp;

  private final LockTable locks;
  private final List<Lock> objects = new ArrayList<>(2);
  private final List<TableLocks> tables = new ArrayList<>(2);
  private int keyCount;

  Locker(LockTable locks) {
    this.locks = locks;
  }

  /** Locks a definition, and returns whether it was not already held that strongly. */
  boolean lock(Definition definition, LockMode mode, Duration timeout, Cancellation cancellation) {
    long name = LockNames.ofDefinition(definition.id());
    boolean fresh = acquire(name, mode, objects, "", definition.title(), timeout, cancellation);
    if (mode == LockMode.EXCLUSIVE && definition instanceof Table table) {
      coverKeys(claim(table));
    }
    return fresh;
  }

  /** Locks a name that an object is to take, and returns whether it was not already held. */
  boolean lock(QualifiedName name, Duration timeout, Cancellation cancellation) {
    long hash = LockNames.ofName(name);
    return acquire(hash, LockMode.EXCLUSIVE, objects, "the name ", name, timeout, cancellation);
  }

  /** Takes the shared lock under which keys of the table may be locked. */
  void enter(Table table, Duration timeout, Cancellation cancellation) {
    if (find(table) == null) {
      long name = LockNames.ofDefinition(table.id());
      acquire(name, LockMode.SHARE, objects, "table ", table.name(), timeout, cancellation);
      claim(table);
    }
  }

  void lock(Table table, byte[] key, LockMode mode, Duration timeout, Cancellation cancellation) {
    TableLocks held = claim(table);
    if (held.whole) {
      return;
    }
    int before = held.keys.size();
    acquire(LockNames.ofKey(key), mode, held.keys, "a row of ", held.name, timeout, cancellation);
    keyCount += held.keys.size() - before;
    if (locks.shouldEscalate(keyCount)) {
      escalate(timeout, cancellation);
    }
  }

  void releaseAll() {
    for (int i = 0; i < tables.size(); i++) {
      locks.release(this, tables.get(i).keys);
    }
    locks.release(this, objects);
    tables.clear();
    keyCount = 0;
  }

  private void escalate(Duration timeout, Cancellation cancellation) {
    TableLocks most = tables.get(0);
    for (TableLocks held : tables) {
      most = held.keys.size() > most.keys.size() ? held : most;
    }
    long name = LockNames.ofDefinition(most.id);
    acquire(name, LockMode.EXCLUSIVE, objects, "all rows of ", most.name, timeout, cancellation);
    coverKeys(most);
  }

  private void coverKeys(TableLocks held) {
    held.whole = true;
    keyCount -= held.keys.size();
    locks.release(this, held.keys);
    held.keys.trimToSize();
  }

  private @Nullable TableLocks find(Table table) {
    for (int i = tables.size() - 1; i >= 0; i--) {
      if (tables.get(i).id == table.id()) {
        return tables.get(i);
      }
    }
    return null;
  }

  private TableLocks claim(Table table) {
    TableLocks held = find(table);
    if (held == null) {
      held = new TableLocks(table);
      tables.add(held);
    }
    return held;
  }

  /** The two parts of the description are joined only for an error. */
  private boolean acquire(
      long name,
      LockMode mode,
      List<Lock> held,
      String kind,
      Object subject,
      Duration timeout,
      Cancellation cancellation) {
    return switch (locks.acquire(this, name, mode, held, timeout, cancellation)) {
      case ALREADY_HELD -> false;
      case GRANTED -> true;
      case TIMED_OUT ->
          throw new SqlError(
              SqlState.LOCK_TIMEOUT,
              "Another transaction held the lock on %s%s for longer than lock_timeout (%s ms)"
                  .formatted(kind, subject, timeout.toMillis()));
      case DEADLOCKED -> throw Conflict.deadlock(kind + subject);
    };
  }
}
