package io.atll.sql.transaction;

import io.atll.engine.api.KeyRange;
import io.atll.engine.api.ReadPurpose;
import io.atll.engine.api.ReadView;
import io.atll.engine.api.Snapshot;
import io.atll.engine.api.Writes;
import io.atll.engine.jit.Seam;
import io.atll.sql.catalog.Catalog;
import io.atll.sql.catalog.CatalogChanges;
import io.atll.sql.catalog.Definition;
import io.atll.sql.catalog.QualifiedName;
import io.atll.sql.catalog.Sequence;
import io.atll.sql.catalog.Table;
import io.atll.sql.catalog.TableStatistics;
import io.atll.sql.error.Cancellation;
import java.time.Duration;
import java.util.function.BiFunction;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One attempt at a statement, valid while {@link Transaction#run} runs it. Queries need only {@link
 * #openView}; the rest is for the writers of rows and of the catalog.
 *
 * <p>A writer locks a key first and looks at it second, so what it sees cannot change before the
 * commit. Whatever here finds the statement out of date throws a {@link Conflict}.
 */
public final class StatementScope {
  private static final BiFunction<Transaction, byte[], byte @Nullable []> READ_NEWEST =
      Seam.binary(
          (reader, key) -> reader.staged().get(reader.manager.newest, key, ReadPurpose.PROBE));

  final long mark;
  final CatalogChanges changes;

  private final Transaction transaction;
  private final Cancellation cancellation;
  private final Catalog planned;
  private @Nullable Snapshot snapshot;

  StatementScope(Transaction transaction, Cancellation cancellation, @Nullable Snapshot snapshot) {
    this.transaction = transaction;
    this.cancellation = cancellation;
    this.snapshot = snapshot;
    this.mark = transaction.mark();
    this.changes = transaction.changes();
    this.planned = transaction.base();
  }

  public Transaction transaction() {
    return transaction;
  }

  public Cancellation cancellation() {
    return cancellation;
  }

  /**
   * The statement's snapshot, with the work of the transaction's earlier statements and none of its
   * own. The caller closes the view, which outlives the statement and the transaction.
   */
  public ReadView openView() {
    return transaction.track(transaction.overlay(snapshot(), mark));
  }

  /** All that is committed or staged by now, whatever the isolation. The caller closes it. */
  public ReadView openNewestView() {
    try (Snapshot now = transaction.engine().snapshot()) {
      return transaction.overlay(now, transaction.mark());
    }
  }

  /** The value that a locked key has, committed or staged. */
  public byte @Nullable [] newest(byte[] key) {
    return READ_NEWEST.apply(transaction, key);
  }

  /** Where changes to locked keys go. */
  public Writes writes() {
    return transaction.staged();
  }

  /** Whether the snapshot serves later statements too, so that a write must agree with it. */
  public boolean keepsSnapshot() {
    return transaction.options().isolation() != Isolation.READ_COMMITTED;
  }

  /** Whether a key has changed since the snapshot. Nothing has, while none is taken. */
  public boolean isChanged(byte[] key) {
    return snapshot != null && snapshot.isChanged(key);
  }

  /** Whether a key of the range has changed since the snapshot. */
  public boolean isChanged(KeyRange range) {
    return snapshot != null && snapshot.isChanged(range);
  }

  /**
   * Keeps DDL away from a table until the transaction ends, having made sure that {@code table},
   * the very object, is its present definition. It comes before locking any key of the table.
   */
  @SuppressWarnings("ReferenceEquality") // A new child's foreign key leaves an equal parent.
  public void enter(Table table) {
    transaction.checkWritable();
    transaction.locker().enter(table, lockTimeout(), cancellation);
    if (table != transaction.newestDefinition(table.id())) {
      throw Conflict.changed("the definition of " + table.title());
    }
    if (keepsSnapshot()) {
      snapshot();
    }
  }

  /** Locks a key in any index of a table that has been entered. */
  public void lock(Table table, byte[] key, LockMode mode) {
    transaction.locker().lock(table, key, mode, lockTimeout(), cancellation);
  }

  /** Locks a definition for DDL, having made sure that the catalog is the newest. */
  public void lock(Definition definition, LockMode mode) {
    transaction.checkWritable();
    checkCatalog(transaction.locker().lock(definition, mode, lockTimeout(), cancellation));
  }

  /** Keeps others from giving a name to an object, having made sure of the catalog likewise. */
  public void lock(QualifiedName name) {
    transaction.checkWritable();
    checkCatalog(transaction.locker().lock(name, lockTimeout(), cancellation));
  }

  /** The source of a table's hidden row ids. Whoever may delete its rows asks for it first. */
  public LongSupplier rowIdsOf(Table table) {
    return transaction.manager.counters.rowIdsOf(table)::incrementAndGet;
  }

  /** Makes an identity's later values come after one that a statement gave explicitly. */
  public void movePast(Sequence sequence, long value) {
    transaction.manager.counters.of(sequence).movePast(sequence, value);
  }

  /** An id for a definition, an index or a counter. */
  public long newId() {
    return transaction.manager.catalogs.newId();
  }

  /** Adds a definition or replaces the one with its id, which it locks. */
  public void define(Definition definition) {
    lock(definition, LockMode.EXCLUSIVE);
    transaction.change(
        transaction.changes().with(definition), CatalogChanges.NONE.with(definition));
  }

  public void drop(Definition definition) {
    lock(definition, LockMode.EXCLUSIVE);
    transaction.change(
        transaction.changes().without(definition), CatalogChanges.NONE.without(definition));
  }

  public void setStatistics(Table table, TableStatistics statistics) {
    enter(table);
    transaction.change(
        transaction.changes().with(table, statistics), CatalogChanges.NONE.with(table, statistics));
  }

  void close() {
    if (snapshot != null) {
      snapshot.close();
    }
  }

  private Snapshot snapshot() {
    if (snapshot == null) {
      snapshot = transaction.takeSnapshot(planned);
    }
    return snapshot;
  }

  /** What an old lock guards cannot have changed, so each rerun of DDL gets further. */
  private void checkCatalog(boolean newlyLocked) {
    if (newlyLocked && transaction.manager.catalog() != transaction.base()) {
      throw Conflict.changed("the schema");
    }
  }

  private Duration lockTimeout() {
    return transaction.options().lockTimeout();
  }
}
