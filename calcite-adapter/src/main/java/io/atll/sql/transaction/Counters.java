package io.atll.sql.transaction;

import io.atll.engine.Engine;
import io.atll.engine.api.Cursor;
import io.atll.engine.api.KeyRange;
import io.atll.engine.api.ReadPurpose;
import io.atll.engine.api.StagedWrites;
import io.atll.sql.catalog.Catalog;
import io.atll.sql.catalog.CatalogChanges;
import io.atll.sql.catalog.CatalogRows;
import io.atll.sql.catalog.Definition;
import io.atll.sql.catalog.Sequence;
import io.atll.sql.catalog.Table;
import io.atll.sql.row.ByteReader;
import io.atll.sql.row.KeyFormat;
import io.atll.sql.row.OrderedIntegers;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/** The numbers that are handed out outside transactions: sequence values and hidden row ids. */
final class Counters {
  private final NewestView committed;
  private final Map<Long, SequenceCounter> sequences = new ConcurrentHashMap<>();
  private final Map<Long, AtomicLong> rowIds = new ConcurrentHashMap<>();

  Counters(Engine engine) {
    this.committed = new NewestView(engine);
  }

  SequenceCounter of(Sequence sequence) {
    SequenceCounter counter = sequences.get(sequence.counterId());
    return counter != null
        ? counter
        : sequences.computeIfAbsent(
            sequence.counterId(),
            id -> new SequenceCounter(committed.engine(), CatalogRows.counter(committed, id)));
  }

  /**
   * The last row id handed out. It needs no record, since nobody sees one: it starts from the
   * table's last row, before any is deleted, so no open snapshot has an id that is used again.
   */
  AtomicLong rowIdsOf(Table table) {
    AtomicLong last = rowIds.get(table.primaryIndex().id());
    if (last == null) {
      last = rowIds.computeIfAbsent(table.primaryIndex().id(), id -> new AtomicLong(lastRowId(id)));
    }
    return last;
  }

  /**
   * Stages the deletion of the counters that the changes leave unused, and returns their ids, to be
   * forgotten once the new catalog is in place. Until then they serve from memory.
   */
  Set<Long> retire(CatalogChanges changes, Catalog before, StagedWrites staged) {
    Set<Long> ids = new HashSet<>(changes.dropped());
    ids.addAll(changes.defined().keySet());
    Set<Long> retired = new HashSet<>();
    for (long id : ids) {
      Definition old = before.definition(id);
      Definition next = changes.defined().get(id);
      if (old instanceof Sequence sequence
          && !(next instanceof Sequence kept && kept.counterId() == sequence.counterId())) {
        of(sequence);
        CatalogRows.deleteCounter(staged, sequence.counterId());
        retired.add(sequence.counterId());
      } else if (old instanceof Table table
          && !(next instanceof Table kept
              && kept.primaryIndex().id() == table.primaryIndex().id())) {
        retired.add(table.primaryIndex().id());
      }
    }
    return retired;
  }

  void forget(Set<Long> ids) {
    ids.forEach(sequences::remove);
    ids.forEach(rowIds::remove);
  }

  /** Stores the exact position of each live sequence, and deletes those that never committed. */
  void settle(Catalog catalog) {
    Set<Long> live = new HashSet<>();
    catalog.sequences().forEach(sequence -> live.add(sequence.counterId()));
    try (StagedWrites staged = committed.engine().stage()) {
      sequences.forEach(
          (id, counter) -> {
            if (live.contains(id)) {
              counter.settle(staged, id);
            } else {
              CatalogRows.deleteCounter(staged, id);
            }
          });
      if (!staged.isEmpty()) {
        staged.commit(false);
      }
    }
  }

  private long lastRowId(long indexId) {
    KeyRange range = KeyRange.prefix(KeyFormat.prefixOf(indexId));
    try (Cursor cursor = committed.cursor(range, ReadPurpose.PROBE, null)) {
      if (!cursor.last()) {
        return 0;
      }
      ByteReader key = new ByteReader(cursor.key());
      OrderedIntegers.read(key);
      return OrderedIntegers.read(key);
    }
  }
}
