package io.atll.sql.table;

import io.atll.sql.catalog.Table;
import io.atll.sql.row.ByteWriter;
import io.atll.sql.row.KeyFormat;
import io.atll.sql.transaction.Conflict;
import io.atll.sql.transaction.Isolation;
import io.atll.sql.transaction.LockMode;
import io.atll.sql.transaction.StatementScope;
import io.atll.sql.type.Values;
import java.util.List;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Stages one statement's changes to the rows and index entries of one table.
 *
 * <p>Invariant: a unique key is written only while it is locked and free. An entry whose key is
 * taken waits in a queue, in case the statement goes on to free it, so deleting a row's entries
 * never deletes another's.
 */
final class RowWriter implements AutoCloseable {
  final TableRules rules;

  private final StatementWrites statement;
  private final StatementScope scope;
  private final Table table;
  private final List<IndexLayout> indexes;
  private final ByteWriter scratch = new ByteWriter(160);
  private final @Nullable LongSupplier rowIds;
  private @Nullable RecordQueue waiting;

  RowWriter(StatementWrites statement, TableRules rules) {
    this.statement = statement;
    this.scope = statement.scope;
    this.rules = rules;
    this.table = rules.layout.table();
    this.indexes = rules.layout.indexes();
    scope.enter(table);
    this.rowIds = table.hasRowId() ? scope.rowIdsOf(table) : null;
  }

  /** The whole row for the values of a new one. */
  @Nullable Object[] complete(@Nullable Object[] values) {
    @Nullable Object[] row = rules.complete(values, scope, statement.context);
    if (rowIds != null && row[row.length - 1] == null) {
      row[row.length - 1] = rowIds.getAsLong();
    }
    return row;
  }

  /** Locks a row, and returns its key. */
  byte[] lock(@Nullable Object[] row) {
    byte[] key = indexes.get(0).key(row, scratch);
    scope.lock(table, key, LockMode.UPDATE);
    return key;
  }

  /** Inserts a complete row. */
  void insert(@Nullable Object[] row) {
    rules.validate(row, statement.context);
    addAll(row);
    for (int i = 0; i < rules.outgoing.size(); i++) {
      statement.requireParent(rules.outgoing.get(i), row);
    }
  }

  /** Replaces a locked row, which has {@code key}, and returns what was stored. */
  @Nullable Object[] update(byte[] key, @Nullable Object[] old, @Nullable Object[] values) {
    @Nullable Object[] row = rules.revise(old, values, scope, statement.context);
    rules.validate(row, statement.context);
    KeyFormat primary = indexes.get(0).format();
    boolean moved = differ(primary, primary.width(), old, row);
    if (moved) {
      removeAll(old);
      addAll(row);
    } else {
      scope.writes().put(key, rules.layout.values().encode(row, scratch));
      for (int i = 1; i < indexes.size(); i++) {
        KeyFormat format = indexes.get(i).format();
        if (differ(format, format.ownWidth(), old, row)) {
          remove(i, old);
          add(i, row, false);
        }
      }
    }
    for (Reference reference : rules.outgoing) {
      // A child that moves holds its parent too, or a concurrent cascade would not find it.
      if (moved || differ(reference.key.columns(), old, row)) {
        statement.requireParent(reference, row);
      }
    }
    for (Reference reference : rules.incoming) {
      if (reference.parentIndex.isUniqueFor(old)
          && differ(reference.key.parentColumns(), old, row)) {
        IndexLayout index = reference.parentIndex;
        statement.workOf(reference).parentChanged(index.key(old, scratch), index.key(row, scratch));
      }
    }
    return row;
  }

  /** Deletes a locked row. */
  void delete(@Nullable Object[] old) {
    removeAll(old);
    for (Reference reference : rules.incoming) {
      if (reference.parentIndex.isUniqueFor(old)) {
        statement.workOf(reference).parentDeleted(reference.parentIndex.key(old, scratch));
      }
    }
  }

  /** Locks the key that a row would take in a unique index, and returns the row that has it. */
  @Nullable Object @Nullable [] holderOf(IndexLayout index, @Nullable Object[] row) {
    if (!index.isUniqueFor(row)) {
      return null;
    }
    byte[] key = index.key(row, scratch);
    byte[] value = lockAndRead(key);
    if (value != null && !index.index().isPrimary()) {
      key = index.format().primaryKey(KeyFormat.wholeEntry(key, value), indexes.get(0).format());
      value = lockAndRead(key);
    }
    return value == null ? null : rules.layout.decode(key, value);
  }

  /** Writes the entries that waited for their keys, or fails if a key is still taken. */
  void settleKeys() {
    if (waiting == null) {
      return;
    }
    try (RecordQueue entries = waiting) {
      waiting = null;
      entries.forEachPage(
          page -> {
            for (RecordQueue.Item entry : page) {
              scope.cancellation().check();
              if (scope.newest(entry.key) != null) {
                throw Violations.duplicate(table, indexes.get(entry.tag), entry.key);
              }
              scope.writes().put(entry.key, entry.value);
            }
          });
    }
  }

  @Override
  public void close() {
    if (waiting != null) {
      waiting.close();
    }
  }

  /** Entries end in the primary key, so while that is another row's, they may be too. */
  private void addAll(@Nullable Object[] row) {
    boolean rowWaits = !add(0, row, false);
    for (int i = 1; i < indexes.size(); i++) {
      add(i, row, rowWaits);
    }
  }

  private void removeAll(@Nullable Object[] row) {
    for (int i = 0; i < indexes.size(); i++) {
      remove(i, row);
    }
  }

  /** Returns whether the entry was written, and not put off. */
  private boolean add(int number, @Nullable Object[] row, boolean mustWait) {
    IndexLayout index = indexes.get(number);
    byte[] key = index.key(row, scratch);
    Violations.checkKeySize(table, index.index(), key);
    byte[] value =
        number == 0 ? rules.layout.values().encode(row, scratch) : index.value(row, scratch);
    // Nobody else can have, or see, a row id that was just handed out.
    boolean contested = index.isUniqueFor(row) && (number > 0 || rowIds == null);
    if ((!contested || claim(key)) && !mustWait) {
      scope.writes().put(key, value);
      return true;
    } else if (!statement.defersKeys()) {
      throw Violations.duplicate(table, index, key);
    }
    if (waiting == null) {
      waiting = statement.newQueue();
    }
    waiting.add(number, key, value);
    return false;
  }

  private void remove(int number, @Nullable Object[] row) {
    IndexLayout index = indexes.get(number);
    byte[] key = index.key(row, scratch);
    if (index.isUniqueFor(row)) {
      scope.lock(table, key, LockMode.EXCLUSIVE);
    }
    scope.writes().delete(key);
  }

  /** Locks a unique key, and returns whether it is free. */
  private boolean claim(byte[] key) {
    scope.lock(table, key, LockMode.UPDATE);
    boolean free = scope.newest(key) == null;
    // A key freed since the snapshot would show there twice. One taken since is a duplicate, unless
    // the transaction must seem to have run alone.
    if (free || scope.transaction().options().isolation() == Isolation.SERIALIZABLE) {
      checkUnchanged(key);
    }
    return free;
  }

  private byte @Nullable [] lockAndRead(byte[] key) {
    scope.lock(table, key, LockMode.UPDATE);
    checkUnchanged(key);
    return scope.newest(key);
  }

  private void checkUnchanged(byte[] key) {
    if (scope.keepsSnapshot() && scope.isChanged(key)) {
      throw changedRow(table);
    }
  }

  static Conflict changedRow(Table table) {
    return Conflict.changed("a row of " + table.name());
  }

  private static boolean differ(
      KeyFormat format, int parts, @Nullable Object[] old, @Nullable Object[] row) {
    for (int part = 0; part < parts; part++) {
      if (differ(format.column(part).position(), old, row)) {
        return true;
      }
    }
    return false;
  }

  private static boolean differ(
      List<Integer> positions, @Nullable Object[] old, @Nullable Object[] row) {
    for (int position : positions) {
      if (differ(position, old, row)) {
        return true;
      }
    }
    return false;
  }

  private static boolean differ(int position, @Nullable Object[] old, @Nullable Object[] row) {
    return old[position] != row[position] && Values.compare(old[position], row[position]) != 0;
  }
}
