package io.atll.sql.transaction;

import io.atll.engine.Engine;
import io.atll.engine.api.Snapshot;
import io.atll.engine.api.StagedWrites;
import io.atll.sql.catalog.Catalog;
import io.atll.sql.catalog.CatalogChanges;
import io.atll.sql.catalog.CatalogRows;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * The newest committed catalog, and which catalog goes with a snapshot.
 *
 * <p>The engine and this object cannot change at one instant, and readers must not wait for a long
 * commit. So a commit first announces the catalog to come, and a snapshot taken meanwhile is asked
 * which generation it holds.
 */
final class CommittedCatalog {
  /** A snapshot, and the catalog that describes its keys. */
  record Moment(Snapshot snapshot, Catalog catalog) {}

  private record State(Catalog catalog, long generation, @Nullable Catalog coming) {}

  private final Engine engine;
  private final AtomicLong nextId;
  private final ReentrantLock committing = new ReentrantLock();
  private volatile State state;

  CommittedCatalog(Engine engine, Catalog builtIn) {
    this.engine = engine;
    try (Snapshot snapshot = engine.snapshot()) {
      CatalogRows.Loaded loaded = CatalogRows.load(snapshot, builtIn);
      nextId = new AtomicLong(loaded.header().nextId());
      state = new State(loaded.catalog(), loaded.header().generation(), null);
    }
  }

  Catalog newest() {
    return state.catalog();
  }

  long newId() {
    return nextId.getAndIncrement();
  }

  @SuppressWarnings("ReferenceEquality") // Any commit in between, even a failed one, must show.
  Moment now() {
    while (true) {
      State before = state;
      Snapshot snapshot = engine.snapshot();
      if (state == before) {
        return new Moment(snapshot, catalogOf(snapshot, before));
      }
      snapshot.close();
    }
  }

  /** Commits staged rows together with changes to the catalog, which the caller has locked. */
  void commit(StagedWrites staged, CatalogChanges changes, boolean sync) {
    committing.lock();
    State before = state;
    State after = new State(before.catalog(), before.generation(), null);
    try {
      Catalog coming = before.catalog().with(changes);
      long generation = before.generation() + 1;
      CatalogRows.write(staged, changes, new CatalogRows.Header(generation, nextId.get()));
      state = new State(before.catalog(), before.generation(), coming);
      staged.commit(sync);
      after = new State(coming, generation, null);
    } finally {
      state = after;
      committing.unlock();
    }
  }

  private static Catalog catalogOf(Snapshot snapshot, State state) {
    try {
      return state.coming() == null
              || CatalogRows.header(snapshot).generation() == state.generation()
          ? state.catalog()
          : state.coming();
    } catch (RuntimeException e) {
      snapshot.close();
      throw e;
    }
  }
}
