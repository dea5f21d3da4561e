package io.atll.sql.transaction;

import io.atll.engine.Engine;
import io.atll.engine.api.ReadView;
import io.atll.engine.api.Snapshot;
import io.atll.engine.api.StagedWrites;
import io.atll.sql.catalog.Catalog;
import io.atll.sql.catalog.CatalogChanges;
import io.atll.sql.catalog.Definition;
import io.atll.sql.catalog.Sequence;
import io.atll.sql.error.Cancellation;
import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.transaction.CommittedCatalog.Moment;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A series of statements that commit together or not at all. For one thread at a time.
 *
 * <p>Changes to rows are staged privately and those to the catalog are kept beside them, so an undo
 * is a return to a mark. Locks are kept until the end, even through an undo.
 */
public final class Transaction {
  /** The mark from before anything was staged. */
  static final long NOTHING_STAGED = Long.MIN_VALUE;

  final TransactionManager manager;
  private TransactionOptions options;
  private boolean started;
  private boolean ended;
  private @Nullable StatementScope statement;

  private @Nullable StagedWrites staged;
  private @Nullable Locker locker;
  private @Nullable Savepoints savepoints;

  /** The one snapshot of a transaction above READ COMMITTED, once it has been taken. */
  private @Nullable Snapshot pinned;

  private @Nullable ReadSet reads;

  // Invariant: catalog is base with the changes applied.
  private Catalog base;
  private CatalogChanges changes = CatalogChanges.NONE;
  private Catalog catalog;

  Transaction(TransactionManager manager, TransactionOptions options) {
    this.manager = manager;
    this.options = options;
    this.base = manager.catalog();
    this.catalog = base;
  }

  public Engine engine() {
    return manager.engine;
  }

  public TransactionOptions options() {
    return options;
  }

  /** Changes the options. The isolation level is fixed once rows have been read or written. */
  public void setOptions(TransactionOptions changed) {
    if (started && changed.isolation() != options.isolation()) {
      throw new SqlError(
          SqlState.TRANSACTION_ACTIVE,
          "The isolation level cannot change once the transaction has read or written");
    }
    options = changed;
  }

  /** The catalog with this transaction's own DDL. Within a statement, only that DDL changes it. */
  public Catalog catalog() {
    if (statement == null && pinned == null) {
      rebase(manager.catalog());
    }
    return catalog;
  }

  /**
   * Runs one statement, and undoes it if it throws. A statement may run others inside itself.
   *
   * <p>After a {@link Conflict} that the isolation level allows, the body is undone and called
   * again, so it must look its plan up in {@link #catalog} each time, and do all its locking and
   * writing before it returns. After a 40001 the caller must roll the transaction back.
   */
  public <T> T run(Cancellation cancellation, Supplier<T> body) {
    checkOpen();
    StatementScope outer = statement;
    boolean alone = locker == null && outer == null;
    boolean again = false;
    while (true) {
      StatementScope scope = begin(cancellation, again);
      boolean done = false;
      try {
        T result = body.get();
        done = true;
        return result;
      } catch (Conflict conflict) {
        if (pinned != null || (conflict.isDeadlock() && !alone)) {
          throw conflict.toError();
        }
        // No earlier statement depends on the locks, so giving them up breaks the cycle for free.
        if (conflict.isDeadlock()) {
          releaseLocks();
        }
      } finally {
        statement = outer;
        scope.close();
        if (!done) {
          undo(scope.mark, scope.changes);
        }
      }
      cancellation.check();
      again = true;
    }
  }

  /** The running statement: what it reads through, and writes through. */
  public StatementScope statement() {
    if (statement == null) {
      throw new IllegalStateException("No statement is running");
    }
    return statement;
  }

  /** Fails with 25006 unless the transaction may write. */
  public void checkWritable() {
    if (options.readOnly() || manager.engine.isReadOnly()) {
      throw new SqlError(SqlState.READ_ONLY, "Cannot write: the connection is read-only");
    }
  }

  /**
   * Takes a sequence's next value, for good, as the newest definition has it. It works after the
   * end too, for open results.
   */
  public long nextValue(Sequence sequence) {
    checkWritable();
    while (true) {
      if (!(newestDefinition(sequence.id()) instanceof Sequence present)) {
        throw new SqlError(
            SqlState.UNKNOWN_OBJECT, "Sequence " + sequence.name() + " has been dropped");
      }
      long value = manager.counters.of(present).next(present);
      // A restart that committed meanwhile has deleted the record that the counter may have loaded.
      if (newestDefinition(sequence.id()) instanceof Sequence still
          && still.counterId() == present.counterId()) {
        return value;
      }
    }
  }

  /** The value that a sequence would give next, unless it has run out. */
  public OptionalLong peekValue(Sequence sequence) {
    return manager.counters.of(sequence).peek(sequence);
  }

  public Savepoint savepoint(String name) {
    return savepoints().add(new Savepoint(name, mark(), changes));
  }

  /** The newest savepoint of that name. Fails with 3B001 if there is none. */
  public Savepoint findSavepoint(String name) {
    return savepoints().find(name);
  }

  /** Undoes what came after a savepoint, which stays; later ones go. */
  public void rollbackTo(Savepoint savepoint) {
    release(savepoint);
    savepoints().add(savepoint);
    undo(savepoint.mark, savepoint.changes);
  }

  /** Forgets a savepoint and all later ones, and keeps their work. */
  public void release(Savepoint savepoint) {
    savepoints().removeFrom(savepoint);
  }

  /**
   * Commits and ends. If it throws, the transaction has been rolled back.
   *
   * @param cancellation ends a wait for the engine to leave safe mode
   */
  public void commit(Cancellation cancellation) {
    checkOpen();
    try {
      if (changes.isEmpty() && (staged == null || staged.isEmpty())) {
        return;
      }
      manager.engine.compaction().awaitRoom(cancellation::check);
      StagedWrites writes = staged();
      if (reads == null || pinned == null) {
        manager.commit(writes, changes, options.sync());
      } else {
        manager.commitIfUnchanged(
            reads, pinned, () -> manager.commit(writes, changes, options.sync()));
      }
    } finally {
      rollback();
    }
  }

  /** Discards whatever is not committed, and ends. Doing so again does nothing. */
  public void rollback() {
    ended = true;
    try {
      undo(NOTHING_STAGED, CatalogChanges.NONE);
    } finally {
      releaseLocks();
      if (pinned != null) {
        pinned.close();
        pinned = null;
      }
    }
  }

  StagedWrites staged() {
    if (staged == null) {
      staged = manager.engine.stage();
    }
    return staged;
  }

  Locker locker() {
    if (locker == null) {
      locker = new Locker(manager.locks);
      started = true;
    }
    return locker;
  }

  /** A definition as this transaction has made it, or else as last committed. */
  @Nullable Definition newestDefinition(long id) {
    Definition own = changes.defined().isEmpty() ? null : changes.defined().get(id);
    return own != null ? own : manager.catalog().definition(id);
  }

  Catalog base() {
    return base;
  }

  CatalogChanges changes() {
    return changes;
  }

  void change(CatalogChanges all, CatalogChanges step) {
    changes = all;
    catalog = catalog.with(step);
  }

  long mark() {
    return staged == null ? NOTHING_STAGED : staged.mark();
  }

  /** Takes a snapshot for a statement that was planned on the committed catalog {@code planned}. */
  Snapshot takeSnapshot(Catalog planned) {
    if (pinned != null) {
      return pinned.retain();
    }
    Moment now = manager.catalogs.now();
    if (now.catalog() != planned) {
      now.snapshot().close();
      throw Conflict.changed("the schema");
    }
    return adopt(now.snapshot());
  }

  /** A snapshot with what was staged up to a mark laid over it. The caller closes it. */
  ReadView overlay(Snapshot snapshot, long mark) {
    return staged == null || mark == NOTHING_STAGED
        ? snapshot.retain()
        : staged.view(snapshot, mark);
  }

  /** Has a serializable transaction note what is read through the view. */
  ReadView track(ReadView view) {
    return reads == null ? view : reads.track(view);
  }

  /** A rerun takes its catalog and snapshot together, so a stream of DDL cannot starve it. */
  private StatementScope begin(Cancellation cancellation, boolean again) {
    Snapshot snapshot = null;
    if (pinned != null) {
      snapshot = pinned.retain();
    } else if (again) {
      Moment now = manager.catalogs.now();
      rebase(now.catalog());
      snapshot = adopt(now.snapshot());
    } else {
      rebase(manager.catalog());
    }
    statement = new StatementScope(this, cancellation, snapshot);
    return statement;
  }

  private Snapshot adopt(Snapshot snapshot) {
    started = true;
    if (options.isolation() != Isolation.READ_COMMITTED) {
      pinned = snapshot.retain();
      reads = options.isolation() == Isolation.SERIALIZABLE ? new ReadSet() : null;
    }
    return snapshot;
  }

  private void rebase(Catalog newest) {
    if (newest != base) {
      base = newest;
      catalog = base.with(changes);
    }
  }

  @SuppressWarnings("ReferenceEquality") // Comparing whole sets of changes would cost more.
  private void undo(long mark, CatalogChanges earlier) {
    if (changes != earlier) {
      changes = earlier;
      catalog = base.with(changes);
    }
    if (staged != null && mark != NOTHING_STAGED) {
      staged.rollbackTo(mark);
    } else if (staged != null) {
      StagedWrites discarded = staged;
      staged = null;
      discarded.close();
    }
  }

  private void releaseLocks() {
    if (locker != null) {
      locker.releaseAll();
      locker = null;
    }
  }

  private Savepoints savepoints() {
    checkOpen();
    if (savepoints == null) {
      savepoints = new Savepoints();
    }
    return savepoints;
  }

  private void checkOpen() {
    if (ended) {
      throw new IllegalStateException("The transaction has ended");
    }
  }
}
