package io.atll.sql.ddl;

import io.atll.sql.bind.Binder;
import io.atll.sql.bind.BoundStatement;
import io.atll.sql.bind.ResultColumn;
import io.atll.sql.catalog.Index;
import io.atll.sql.catalog.Table;
import io.atll.sql.error.SqlState;
import io.atll.sql.exec.Executable;
import io.atll.sql.exec.Execution;
import io.atll.sql.exec.Outcome;
import io.atll.sql.exec.RowCursor;
import io.atll.sql.parse.ColumnDefinition;
import io.atll.sql.parse.ConstraintDefinition;
import io.atll.sql.parse.DataStatement;
import io.atll.sql.parse.DdlStatement;
import io.atll.sql.parse.Name;
import io.atll.sql.parse.ObjectName;
import io.atll.sql.plan.Planner;
import io.atll.sql.plan.physical.Switches;
import io.atll.sql.table.KeyCheck;
import io.atll.sql.table.TableWriter;
import io.atll.sql.type.DataType;
import io.atll.sql.type.TypeKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** CREATE TABLE, from columns or from a query. */
record TableCreation(Editor editor) {
  void create(DdlStatement.CreateTable create) {
    if (!create.ifNotExists() || editor.findRelation(create.name()) == null) {
      define(create.name(), create.columns(), create.constraints());
    }
  }

  /** Returns the number of rows. */
  long create(DdlStatement.CreateTableAs create) {
    if (create.ifNotExists() && editor.findRelation(create.name()) != null) {
      return 0;
    }
    BoundStatement query =
        new Binder(editor.catalog(), editor.execution.currentSchema())
            .bind(new DataStatement.Query(create.query().node(), false), List.of());
    List<Name> names = Views.nameColumns(create.name(), create.columns(), query.columns());
    List<ColumnDefinition> columns = new ArrayList<>();
    for (ResultColumn result : query.columns()) {
      DataType type = result.type().kind() == TypeKind.NULL ? DataType.VARCHAR : result.type();
      columns.add(new ColumnDefinition(names.get(columns.size()), type, false, null, null));
    }
    Table table = define(create.name(), columns, List.of());
    return create.withData() ? fill(table, query) : 0;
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

  private long fill(Table table, BoundStatement query) {
    Planner planner =
        new Planner(editor.catalog(), editor.scope.transaction().engine(), Switches.ALL_ON);
    Executable plan = planner.plan(query, editor.execution).executable();
    long count = 0;
    Execution reading = new Execution(editor.execution.environment(), new Object[0]);
    try (Outcome outcome = plan.execute(reading, 0, null);
        TableWriter writer =
            editor.sql().writePlan(table).open(editor.scope, editor.execution, KeyCheck.AT_ONCE)) {
      RowCursor rows = Objects.requireNonNull(outcome.rows());
      @Nullable Object[] values = new Object[table.columns().size()];
      for (; rows.next(); count++) {
        for (int i = 0; i < values.length; i++) {
          values[i] = rows.value(i);
        }
        writer.insert(values);
      }
      writer.finish();
    }
    return count;
  }
}
