package io.atll.sql.transaction;

import io.atll.engine.Engine;
import io.atll.engine.api.Snapshot;
import io.atll.engine.api.StagedWrites;
import io.atll.sql.catalog.Catalog;
import io.atll.sql.catalog.CatalogChanges;
import java.util.Set;
import java.util.concurrent.locks.ReentrantLock;

/** What the transactions of one database share. Safe for any number of threads. */
public final class TransactionManager implements AutoCloseable {
  private static final int BYTES_PER_LOCK = 56;
  private static final int LOCKS_SHARE_OF_HEAP = 16;

  final Engine engine;
  final NewestView newest;
  final CommittedCatalog catalogs;
  final LockTable locks;
  final Counters counters;

  /** Makes the check and the commit of a serializable transaction one step among its like. */
  private final ReentrantLock serialOrder = new ReentrantLock();

  /** Loads the stored catalog on top of the built-in one. */
  public TransactionManager(Engine engine, Catalog builtIn) {
    this(engine, builtIn, Runtime.getRuntime().maxMemory() / LOCKS_SHARE_OF_HEAP / BYTES_PER_LOCK);
  }

  TransactionManager(Engine engine, Catalog builtIn, long lockCapacity) {
    this.engine = engine;
    this.newest = new NewestView(engine);
    this.catalogs = new CommittedCatalog(engine, builtIn);
    this.locks = new LockTable((int) Math.min(lockCapacity, 1 << 28));
    this.counters = new Counters(engine);
  }

  /** The newest committed catalog. */
  public Catalog catalog() {
    return catalogs.newest();
  }

  /** Starts a transaction. It holds nothing until it reads or writes. */
  public Transaction begin(TransactionOptions options) {
    return new Transaction(this, options);
  }

  /** Records where each sequence stands. Call it after the last transaction, before the engine. */
  @Override
  public void close() {
    if (!engine.isReadOnly()) {
      counters.settle(catalog());
    }
  }

  void commit(StagedWrites staged, CatalogChanges changes, boolean sync) {
    if (changes.isEmpty()) {
      staged.commit(sync);
      return;
    }
    Set<Long> retired = counters.retire(changes, catalog(), staged);
    catalogs.commit(staged, changes, sync);
    counters.forget(retired);
  }

  /** Runs {@code commit} if all that was read is still so, which makes commit order serial. */
  void commitIfUnchanged(ReadSet reads, Snapshot since, Runnable commit) {
    serialOrder.lock();
    try {
      if (reads.isChangedSince(since)) {
        throw Conflict.changed("rows that this one read").toError();
      }
      commit.run();
    } finally {
      serialOrder.unlock();
    }
  }
}
