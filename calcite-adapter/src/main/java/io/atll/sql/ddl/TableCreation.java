package io.atll.sql.ddl;

import io.atll.sql.catalog.Index;
import io.atll.sql.catalog.Table;
import io.atll.sql.error.SqlState;
import io.atll.sql.parse.ColumnDefinition;
import io.atll.sql.parse.ConstraintDefinition;
import io.atll.sql.parse.DdlStatement;
import io.atll.sql.parse.ObjectName;
import java.util.List;

/** CREATE TABLE, from columns or from a query. */
record TableCreation(Editor editor) {
  void create(DdlStatement.CreateTable create) {
    if (!create.ifNotExists() || editor.findRelation(create.name()) == null) {
      define(create.name(), create.columns(), create.constraints());
    }
  }

  private Table define(
      ObjectName name, List<ColumnDefinition> columns, List<ConstraintDefinition> constraints) {
    Table table =
        new Table(
            editor.scope.newId(),
            editor.reserveRelation(name),
            List.of(),
            List.of(),
            List.of(),
            List.of(),
            0,
            null);
    if (columns.isEmpty()) {
      throw Editor.error(SqlState.INVALID_DEFINITION, name.position(), "A table needs a column");
    }
    for (ColumnDefinition column : columns) {
      table = new Columns(editor).append(table, column);
    }
    table = table.withIndexes(List.of(Constraints.rowIdIndex(table)));
    for (ConstraintDefinition constraint : constraints) {
      if (constraint instanceof ConstraintDefinition.PrimaryKey key) {
        table = Constraints.withPrimaryKey(table, key);
      }
    }
    Index primary = editor.allocate(table.primaryIndex());
    table = editor.define(table.withIndexes(List.of(primary)));
    new Constraints(editor)
        .addAll(
            table,
            constraints.stream()
                .filter(constraint -> !(constraint instanceof ConstraintDefinition.PrimaryKey))
                .toList());
    return editor.current(table);
  }
}
