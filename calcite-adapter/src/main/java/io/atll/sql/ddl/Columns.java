package io.atll.sql.ddl;

import io.atll.sql.catalog.Catalog;
import io.atll.sql.catalog.Check;
import io.atll.sql.catalog.Column;
import io.atll.sql.catalog.ForeignKey;
import io.atll.sql.catalog.Index;
import io.atll.sql.catalog.Table;
import io.atll.sql.error.SqlState;
import io.atll.sql.expression.Expression;
import io.atll.sql.parse.Alteration;
import io.atll.sql.parse.ColumnDefinition;
import io.atll.sql.parse.Fragment;
import io.atll.sql.parse.Limits;
import io.atll.sql.parse.Name;
import io.atll.sql.row.Encoding;
import io.atll.sql.type.Casts;
import io.atll.sql.type.DataType;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Adds, drops and renames columns. None of it touches a row, unless each needs its own value. */
record Columns(Editor editor) {
  /** Every column that a table has had keeps a field number, of which a row can count this many. */
  private static final int MAX_COLUMNS_EVER = 0xFFFF;

  /** The table with one more column. Nothing is defined but an identity's sequence. */
  Table append(Table table, ColumnDefinition declared) {
    Name name = declared.name();
    int position = table.columns().size();
    requireUnused(table, name);
    requireStorable(declared.type(), name);
    if (position >= Limits.COLUMNS || table.nextColumnId() >= MAX_COLUMNS_EVER) {
      throw Editor.error(
          SqlState.TOO_MANY_COLUMNS,
          name.position(),
          "A table can have %s columns at once, and %s in its lifetime",
          Limits.COLUMNS,
          MAX_COLUMNS_EVER);
    }
    Column column =
        new Column(
            table.nextColumnId(),
            name.text(),
            declared.type(),
            !declared.notNull(),
            null,
            null,
            null,
            null);
    Table longer = table.withColumns(Editor.plus(table.columns(), column));
    ColumnDefinition.Identity identity = declared.identity();
    if (identity != null) {
      column =
          column
              .withNullable(false)
              .withIdentity(
                  new Sequences(editor)
                      .createIdentity(longer, position, identity, name.position()));
    }
    return longer.withColumn(position, withDefault(longer, column, declared.defaultValue(), name));
  }

  /** The column with a default, which is tried now unless that would have an effect. */
  Column withDefault(Table table, Column column, @Nullable Fragment value, Name name) {
    if (value == null) {
      return column.withDefault(null);
    } else if (column.identity() != null) {
      throw Editor.error(
          SqlState.INVALID_DEFINITION,
          name.position(),
          "Column %s is an identity, and so cannot have a default",
          name);
    }
    Column changed = column.withDefault(value.text());
    StoredSql.at(value, () -> tryDefault(table, changed));
    return changed;
  }

  void add(Table table, Alteration.AddColumn add) {
    if (add.ifNotExists() && table.positionOf(add.column().name().text()) >= 0) {
      return;
    }
    int position = table.columns().size();
    Table longer = renumber(append(table, add.column()), old -> old == position ? old + 1 : old);
    Column column = longer.column(position);
    boolean hasDefault = column.defaultSql() != null;
    if (column.identity() != null || (hasDefault && editor.sql().isVolatile(longer, column))) {
      Expression value = hasDefault ? editor.sql().defaultValue(longer, column) : null;
      new TableRebuild(editor).rebuild(table, longer, row -> extended(row, value));
    } else {
      Object backfill = hasDefault ? evaluateDefault(longer, column) : null;
      longer = editor.define(longer.withColumn(position, column.withBackfill(backfill)));
      if (backfill == null && !column.nullable()) {
        editor.rowsOf(longer).requireNotNull(position);
      }
    }
    new ViewUpkeep(editor).columnAdded(table, column.name(), add.column().name().position());
    new Constraints(editor).addAll(table, add.constraints());
  }

  void drop(Table table, Alteration.DropColumn drop) {
    Name name = drop.column();
    if (drop.ifExists() && table.positionOf(name.text()) < 0) {
      return;
    }
    int position = Editor.column(table, name);
    if (table.columns().size() == 1) {
      throw Editor.error(
          SqlState.INVALID_DEFINITION, name.position(), "Cannot drop a table's only column");
    }
    Drops drops = new Drops(editor, drop.cascade());
    String title = "column " + name + " of " + table.title();
    new ViewUpkeep(editor)
        .usersOf(table, position)
        .forEach(view -> drops.dropDependent(view, title, name.position()));
    Table stripped = editor.define(withoutRulesOn(table, position));
    for (Index index : stripped.indexes()) {
      if (index.columns().contains(position)) {
        drops.dropIndex(editor.current(table), index.name(), name.position());
      }
    }
    Column column = editor.current(table).column(position);
    drops.dropIdentity(column, name.position());
    IntUnaryOperator shift = old -> old > position ? old - 1 : old;
    Table shorter = editor.current(table);
    editor.define(renumber(shorter.withColumns(Editor.minus(shorter.columns(), column)), shift));
    for (Table child : editor.catalog().children(table)) {
      editor.define(
          child.withForeignKeys(
              child.foreignKeys().stream()
                  .map(key -> key.parentId() == table.id() ? key.renumberParent(shift) : key)
                  .toList()));
    }
  }

  void rename(Table table, Alteration.RenameColumn rename) {
    int position = Editor.column(table, rename.column());
    String oldName = table.column(position).name();
    String newName = rename.newName().text();
    if (table.positionOf(newName) != position) {
      requireUnused(table, rename.newName());
    }
    List<Check> checks =
        table.checks().stream()
            .map(
                check ->
                    new Check(
                        check.name(),
                        SqlText.ofExpression(check.sql()).rename(oldName, newName, 0)))
            .toList();
    Catalog before = editor.catalog();
    editor.define(
        table.withColumn(position, table.column(position).withName(newName)).withChecks(checks));
    new ViewUpkeep(editor).columnRenamed(before, table, position, rename.newName().position());
  }

  static void requireStorable(DataType type, Name column) {
    if (!Encoding.exists(type)) {
      throw Editor.error(
          SqlState.UNSUPPORTED, column.position(), "Column %s cannot be of type %s", column, type);
    }
  }

  /** Fails unless the column's default, if it has one, binds and suits its type. */
  Column tryDefault(Table table, Column column) {
    if (column.defaultSql() != null && !editor.sql().isVolatile(table, column)) {
      evaluateDefault(table, column);
    }
    return column;
  }

  private @Nullable Object evaluateDefault(Table table, Column column) {
    Object value = editor.sql().defaultValue(table, column).evaluate(editor.execution);
    return Casts.assign(value, column.type(), editor.execution.zone(), column.name());
  }

  private @Nullable Object[] extended(@Nullable Object[] row, @Nullable Expression value) {
    @Nullable Object[] longer = Arrays.copyOf(row, row.length + 1);
    longer[row.length] = value == null ? null : value.evaluate(editor.execution);
    return longer;
  }

  private static void requireUnused(Table table, Name name) {
    if (table.positionOf(name.text()) >= 0) {
      throw Editor.duplicateColumn(name);
    }
  }

  private static Table withoutRulesOn(Table table, int position) {
    List<Check> checks =
        table.checks().stream()
            .filter(check -> !SqlText.ofExpression(check.sql()).columnsOf(table).contains(position))
            .toList();
    List<ForeignKey> keys =
        table.foreignKeys().stream().filter(key -> !key.columns().contains(position)).toList();
    return table.withChecks(checks).withForeignKeys(keys);
  }

  /** Moves the positions in a table's indexes, and on the child's side of its foreign keys. */
  private static Table renumber(Table table, IntUnaryOperator move) {
    return table
        .withIndexes(table.indexes().stream().map(index -> index.renumber(move)).toList())
        .withForeignKeys(table.foreignKeys().stream().map(key -> key.renumberChild(move)).toList());
  }
}
