package io.atll.sql.table;

import io.atll.engine.api.Cursor;
import io.atll.engine.api.ReadPurpose;
import io.atll.engine.api.ReadView;
import io.atll.sql.catalog.Check;
import io.atll.sql.catalog.ForeignKey;
import io.atll.sql.catalog.Index;
import io.atll.sql.catalog.Table;
import io.atll.sql.expression.EvaluationContext;
import io.atll.sql.expression.Expression;
import io.atll.sql.row.ByteWriter;
import io.atll.sql.transaction.Conflict;
import io.atll.sql.transaction.LockMode;
import io.atll.sql.transaction.StatementScope;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What DDL does with the rows that a table already has. It locks writers out first and then reads
 * the newest rows, so it misses none.
 */
public final class ExistingRows {
  private final StatementScope scope;
  private final Table table;
  private final TableLayout layout;

  public ExistingRows(StatementScope scope, Table table) {
    this.scope = scope;
    this.table = table;
    this.layout = new TableLayout(table);
    scope.lock(table, LockMode.EXCLUSIVE);
    // What is built from the newest rows would not match an older snapshot.
    if (scope.keepsSnapshot() && scope.isChanged(layout.primary().all())) {
      throw Conflict.changed("rows of " + table.name());
    }
  }

  public boolean isEmpty() {
    try (ReadView view = scope.openNewestView();
        Cursor cursor = view.cursor(layout.primary().all(), ReadPurpose.PROBE, null)) {
      return !cursor.first();
    }
  }

  /** Gives each whole row, and returns how many there were. */
  public long forEach(Consumer<@Nullable Object[]> action) {
    long count = 0;
    try (ReadView view = scope.openNewestView();
        TableReader reader = ScanPlan.ofWholeRows(table).openAll(view)) {
      for (var row = reader.nextRow(); row != null; row = reader.nextRow()) {
        scope.cancellation().check();
        action.accept(row);
        count++;
      }
    }
    return count;
  }

  /** Fills a new secondary index of the table, or fails if it is unique and the rows are not. */
  public void buildIndex(Index index) {
    IndexLayout entries = layout.index(index);
    ByteWriter scratch = new ByteWriter(64);
    long rows =
        forEach(
            row -> {
              byte[] key = entries.key(row, scratch);
              Violations.checkKeySize(table, index, key);
              scope.writes().put(key, entries.value(row, scratch));
            });
    // Rows that share a key overwrite one another's entries, so one ordered pass replaces a lookup
    // per row, and only a failure pays for finding the key.
    if (index.isUnique() && countEntries(entries) != rows) {
      forEach(
          row -> {
            byte[] key = entries.key(row, scratch);
            if (!Arrays.equals(scope.newest(key), entries.value(row, scratch))) {
              throw Violations.duplicate(table, entries, key);
            }
          });
    }
  }

  public void requireNotNull(int position) {
    forEach(
        row -> {
          if (row[position] == null) {
            throw Violations.notNull(table, table.column(position));
          }
        });
  }

  public void require(Check check, Expression condition, EvaluationContext context) {
    forEach(
        row -> {
          if (condition.evaluate(row, context) instanceof Boolean holds && !holds) {
            throw Violations.check(table, check, row);
          }
        });
  }

  public void require(ForeignKey key, Table parent) {
    scope.lock(parent, LockMode.EXCLUSIVE);
    Reference reference = new Reference(key, layout, new TableLayout(parent));
    forEach(
        row -> {
          byte[] parentKey = reference.parentKey(row);
          if (reference.appliesTo(row) && (parentKey == null || scope.newest(parentKey) == null)) {
            throw Violations.missingParent(reference, row);
          }
        });
  }

  private long countEntries(IndexLayout index) {
    try (ReadView view = scope.openNewestView()) {
      return index.count(view, scope.cancellation()::check);
    }
  }
}
