package io.atll.sql.table;

import io.atll.sql.catalog.Index;
import io.atll.sql.catalog.Table;
import io.atll.sql.transaction.StatementScope;
import org.jspecify.annotations.Nullable;

/**
 * One statement's writes to a table. It casts values to their columns, locks, keeps indexes and
 * enforces every constraint. Call {@link #finish} last, and close it in any case.
 *
 * <p>Values are given for the visible columns, in order, with defaults filled in; NULL in a new
 * row's identity column stands for the next number. An old row is a whole row, hidden row id
 * included, as read through the statement's view or given by {@link #findConflict}. No array that
 * is passed in is changed or kept.
 *
 * <p>Under READ COMMITTED, once an old row turns out to be stale, the writer only locks the rest,
 * and {@link #finish} has the statement run again. The second run then finds its rows unchanged.
 */
public final class TableWriter implements AutoCloseable {
  private final StatementWrites statement;
  private final StatementScope scope;
  private final TableRules rules;
  private final RowWriter rows;
  private boolean stale;

  TableWriter(StatementWrites statement, TableRules rules) {
    this.statement = statement;
    this.scope = statement.scope;
    this.rules = rules;
    this.rows = statement.addWriter(rules);
  }

  /** The whole row that {@link #insert} would store, which may be passed to it in turn. */
  public @Nullable Object[] complete(@Nullable Object[] values) {
    return rows.complete(values);
  }

  /** Returns the whole row as stored. */
  public @Nullable Object[] insert(@Nullable Object[] values) {
    @Nullable Object[] row = complete(values);
    if (!stale) {
      rows.insert(row);
      if (rules.reportedKey >= 0 && row[rules.reportedKey] instanceof Number key) {
        statement.context.lastInsertedKey().lazySet(key.longValue());
      }
    }
    return row;
  }

  /** Inserts a row after deleting those that share a unique key with it, and returns it. */
  public @Nullable Object[] replace(@Nullable Object[] values) {
    @Nullable Object[] row = complete(values);
    for (Index index : table().indexes()) {
      @Nullable Object[] holder = findConflict(row, index);
      if (holder != null) {
        delete(holder);
      }
    }
    return insert(row);
  }

  /**
   * Finds and locks the row, committed or staged, that shares a unique key with a {@link #complete}
   * one. If there is none, no other transaction can now add one. Needs {@link KeyCheck#AT_ONCE}.
   *
   * @param index the key to look at, or null for each in turn
   */
  public @Nullable Object @Nullable [] findConflict(@Nullable Object[] row, @Nullable Index index) {
    if (statement.keyCheck != KeyCheck.AT_ONCE) {
      throw new IllegalStateException("Keys that are checked at the end cannot be looked up");
    }
    for (IndexLayout layout : rules.layout.indexes()) {
      Index candidate = layout.index();
      if ((index == null || index.id() == candidate.id())
          && candidate.kind() != Index.Kind.ROW_ID) {
        @Nullable Object[] holder = rows.holderOf(layout, row);
        if (holder != null) {
          return holder;
        }
      }
    }
    return null;
  }

  /**
   * Returns the whole row as stored. It is quickest when the values that stay are the old row's own
   * objects.
   */
  public @Nullable Object[] update(@Nullable Object[] old, @Nullable Object[] values) {
    byte[] key = lockCurrent(old);
    if (stale) {
      return old;
    }
    @Nullable Object[] row = rows.update(key, old, values);
    afterChange();
    return row;
  }

  public void delete(@Nullable Object[] old) {
    lockCurrent(old);
    if (!stale) {
      rows.delete(old);
      afterChange();
    }
  }

  /** Locks a row for update. Only its primary key's columns need be set. */
  public void lock(@Nullable Object[] old) {
    lockCurrent(old);
  }

  /** Makes the checks, and runs the actions, that wait for the end of the statement. */
  public void finish() {
    if (stale) {
      throw RowWriter.changedRow(table());
    }
    statement.finish();
  }

  @Override
  public void close() {
    statement.close();
  }

  private Table table() {
    return rules.layout.table();
  }

  private byte[] lockCurrent(@Nullable Object[] old) {
    byte[] key = rows.lock(old);
    if (!stale && scope.isChanged(key)) {
      if (scope.keepsSnapshot()) {
        throw RowWriter.changedRow(table());
      }
      stale = true;
    }
    return key;
  }

  private void afterChange() {
    if (statement.keyCheck == KeyCheck.AT_ONCE) {
      statement.settle();
    }
  }
}
