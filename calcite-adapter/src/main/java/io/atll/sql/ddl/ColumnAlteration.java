package io.atll.sql.ddl;

import io.atll.sql.catalog.Column;
import io.atll.sql.catalog.ForeignKey;
import io.atll.sql.catalog.Sequence;
import io.atll.sql.catalog.Table;
import io.atll.sql.error.Position;
import io.atll.sql.error.SqlState;
import io.atll.sql.parse.Alteration;
import io.atll.sql.parse.ColumnDefinition;
import io.atll.sql.parse.Name;
import io.atll.sql.table.ExistingRows;
import io.atll.sql.type.Casts;
import io.atll.sql.type.DataType;
import io.atll.sql.type.TypeKind;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The actions of ALTER COLUMN, on one column of a locked table. */
final class ColumnAlteration {
  private final Editor editor;
  private final Table table;
  private final Name name;
  private final int position;
  private final Column column;

  ColumnAlteration(Editor editor, Table table, Name name) {
    this.editor = editor;
    this.table = table;
    this.name = name;
    this.position = Editor.column(table, name);
    this.column = table.column(position);
  }

  void setDefault(Alteration.SetDefault set) {
    define(new Columns(editor).withDefault(table, column, set.value(), name));
  }

  void setNotNull(boolean notNull) {
    if (!notNull
        && (column.identity() != null || table.primaryIndex().columns().contains(position))) {
      throw Editor.error(
          SqlState.INVALID_DEFINITION,
          name.position(),
          "Column %s is an identity or part of the primary key, and so cannot allow NULL",
          name);
    }
    Table changed = define(column.withNullable(!notNull));
    if (notNull && column.nullable()) {
      editor.rowsOf(changed).requireNotNull(position);
    }
  }

  /** A new identity goes on from the values that the column has. */
  void setIdentity(ColumnDefinition.@Nullable Identity declared) {
    if (declared == null) {
      sequence();
      define(column.withIdentity(null));
      new Drops(editor, false).dropIdentity(column, name.position());
      return;
    } else if (column.identity() != null || column.defaultSql() != null) {
      throw Editor.error(
          SqlState.INVALID_DEFINITION,
          name.position(),
          "Column %s is already an identity, or has a default",
          name);
    }
    Column.Identity identity =
        new Sequences(editor).createIdentity(table, position, declared, name.position());
    Sequence sequence = editor.catalog().sequence(identity.sequenceId());
    ExistingRows rows = editor.rowsOf(define(column.withNullable(false).withIdentity(identity)));
    rows.requireNotNull(position);
    rows.forEach(
        row -> {
          if (row[position] instanceof Number used) {
            editor.scope.movePast(sequence, used.longValue());
          }
        });
  }

  void restartIdentity(Alteration.RestartIdentity restart) {
    new Sequences(editor).restart(sequence(), restart.next(), name.position());
  }

  void setType(DataType type) {
    Position place = name.position();
    Columns.requireStorable(type, name);
    if (!Casts.isAllowed(column.type().kind(), type.kind())) {
      throw Editor.error(
          SqlState.CANNOT_CAST,
          place,
          "Column %s cannot go from %s to %s",
          name,
          column.type(),
          type);
    }
    Column retyped = column.withType(type);
    Table changed = table.withColumn(position, retyped);
    new Columns(editor).tryDefault(changed, retyped);
    if (column.identity() != null) {
      new Sequences(editor).retype(sequence(), retyped, place);
    }
    if (keepsBytes(column.type(), type)) {
      editor.define(changed);
    } else {
      forEachKey(
          changed,
          (child, key) ->
              Constraints.requireMatchingTypes(child, key, parentOf(key, changed), place));
      Table rebuilt = new TableRebuild(editor).rebuild(table, changed, row -> row);
      // Rounding may have taken a key away from its children.
      forEachKey(
          rebuilt, (child, key) -> editor.rowsOf(child).require(key, parentOf(key, rebuilt)));
    }
    new Views(editor).retypeDependents(table, place);
  }

  private Sequence sequence() {
    Column.Identity identity = column.identity();
    if (identity == null) {
      throw Editor.error(
          SqlState.WRONG_OBJECT_TYPE, name.position(), "Column %s is not an identity", name);
    }
    return editor.catalog().sequence(identity.sequenceId());
  }

  private Table define(Column changed) {
    return editor.define(table.withColumn(position, changed));
  }

  /** Gives each foreign key that has the column at either end, with its child. */
  private void forEachKey(Table changed, BiConsumer<Table, ForeignKey> action) {
    for (ForeignKey key : changed.foreignKeys()) {
      if (key.columns().contains(position)) {
        action.accept(changed, key);
      }
    }
    for (Table child : editor.catalog().children(changed)) {
      for (ForeignKey key : child.foreignKeys()) {
        if (key.parentId() == changed.id() && key.parentColumns().contains(position)) {
          action.accept(child.id() == changed.id() ? changed : child, key);
        }
      }
    }
  }

  private Table parentOf(ForeignKey key, Table changed) {
    return key.parentId() == changed.id() ? changed : editor.catalog().table(key.parentId());
  }

  /** Whether every value of one type is a value of the other, stored in the same bytes. */
  private static boolean keepsBytes(DataType from, DataType to) {
    TypeKind kind = from.kind();
    boolean sameForm =
        kind == to.kind()
            || (kind.isInteger() && to.kind().isInteger())
            || (kind == TypeKind.CHAR && to.kind() == TypeKind.VARCHAR)
            || (kind == TypeKind.REAL && to.kind() == TypeKind.DOUBLE);
    // JSON is text, but not all text is JSON.
    return sameForm
        && (from.equals(to) || !to.equals(DataType.JSON))
        && from.scale() == to.scale()
        && (to.precision() == DataType.UNBOUNDED
            || (from.precision() != DataType.UNBOUNDED && from.precision() <= to.precision()));
  }
}
