package io.atll.sql.ddl;

import io.atll.sql.catalog.Table;
import io.atll.sql.catalog.TableStatistics;
import io.atll.sql.table.ExistingRows;
import io.atll.sql.table.KeyCheck;
import io.atll.sql.table.TableWriter;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Moves a table to new key prefixes, for the changes that its stored rows cannot follow. */
record TableRebuild(Editor editor) {
  /**
   * Defines {@code changed} and writes every row again, under all of its constraints.
   *
   * @param convert turns the visible columns of an old row into those of a new one
   */
  Table rebuild(Table old, Table changed, UnaryOperator<@Nullable Object[]> convert) {
    ExistingRows rows = editor.rowsOf(old);
    Table rebuilt = defineEmpty(changed);
    try (TableWriter writer =
        editor.sql().writePlan(rebuilt).open(editor.scope, editor.execution, KeyCheck.AT_ONCE)) {
      rows.forEach(row -> writer.insert(convert.apply(Arrays.copyOf(row, old.columns().size()))));
      writer.finish();
    }
    old.indexes().forEach(editor::discard);
    return rebuilt;
  }

  /** Defines the table with no rows. The caller discards those that it had. */
  Table defineEmpty(Table table) {
    Table empty =
        editor.define(
            table
                .withIndexes(table.indexes().stream().map(editor::allocate).toList())
                .withColumns(
                    table.columns().stream().map(column -> column.withBackfill(null)).toList()));
    if (editor.catalog().statistics(empty) != null) {
      editor.scope.setStatistics(empty, TableStatistics.NONE);
    }
    return empty;
  }
}
