package io.atll.sql.ddl;

import io.atll.sql.catalog.Column;
import io.atll.sql.catalog.Table;
import io.atll.sql.error.Position;
import io.atll.sql.error.SqlState;
import io.atll.sql.parse.DdlStatement;
import io.atll.sql.transaction.LockMode;
import java.util.ArrayList;
import java.util.List;

/** TRUNCATE, which gives tables new key prefixes and drops the old ones whole. */
record Truncation(Editor editor) {
  void truncate(DdlStatement.Truncate truncate) {
    Position position = truncate.tables().get(0).position();
    List<Table> tables =
        new ArrayList<>(truncate.tables().stream().map(editor::lockTable).distinct().toList());
    for (int i = 0; i < tables.size(); i++) {
      for (Table child : editor.catalog().children(tables.get(i))) {
        if (tables.contains(child)) {
          continue;
        }
        if (truncate.cascade()) {
          editor.scope.lock(child, LockMode.EXCLUSIVE);
          tables.add(child);
        } else if (!editor.rowsOf(child).isEmpty()) {
          throw Editor.error(
              SqlState.DEPENDENT_OBJECTS,
              position,
              "Cannot truncate %s: %s has rows and refers to it; truncate both, or add CASCADE",
              tables.get(i).title(),
              child.title());
        }
      }
    }
    for (Table table : tables) {
      new TableRebuild(editor).defineEmpty(table);
      table.indexes().forEach(editor::discard);
      for (Column column : table.columns()) {
        Column.Identity identity = column.identity();
        if (identity != null && truncate.restartIdentity()) {
          new Sequences(editor)
              .restart(editor.catalog().sequence(identity.sequenceId()), null, position);
        }
      }
    }
  }
}
