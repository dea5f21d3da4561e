package io.atll.sql.ddl;

import io.atll.sql.catalog.Check;
import io.atll.sql.catalog.ForeignKey;
import io.atll.sql.catalog.Index;
import io.atll.sql.catalog.Names;
import io.atll.sql.catalog.Table;
import io.atll.sql.error.Position;
import io.atll.sql.error.SqlState;
import io.atll.sql.expression.Expression;
import io.atll.sql.parse.ConstraintDefinition;
import io.atll.sql.parse.Name;
import io.atll.sql.parse.ObjectName;
import io.atll.sql.parse.Positions;
import io.atll.sql.type.DataType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Adds constraints to a table, and holds the rows that it has to them. */
record Constraints(Editor editor) {
  /** Foreign keys go last, since they may refer to a key that is declared after them. */
  void addAll(Table table, List<ConstraintDefinition> constraints) {
    constraints.stream()
        .sorted(Comparator.comparing(ConstraintDefinition.ForeignKey.class::isInstance))
        .forEachOrdered(constraint -> add(editor.current(table), constraint));
  }

  void add(Table table, ConstraintDefinition constraint) {
    if (constraint instanceof ConstraintDefinition.PrimaryKey key) {
      new TableRebuild(editor).rebuild(table, withPrimaryKey(table, key), row -> row);
    } else if (constraint instanceof ConstraintDefinition.Unique unique) {
      addUnique(table, unique);
    } else if (constraint instanceof ConstraintDefinition.Check check) {
      addCheck(table, check);
    } else {
      addForeignKey(table, (ConstraintDefinition.ForeignKey) constraint);
    }
  }

  void rename(Table table, Name name, Name newName) {
    Index index = table.index(name.text());
    if (index == null
        ? !GeneratedNames.isUsedIn(table, name.text())
        : index.isStandalone() || index.kind() == Index.Kind.ROW_ID) {
      throw Editor.error(
          SqlState.UNKNOWN_OBJECT,
          name.position(),
          "Table %s has no constraint %s",
          table.name(),
          name);
    }
    String text = requireUnused(table, newName);
    UnaryOperator<String> renamed = old -> Names.match(old, name.text()) ? text : old;
    editor.define(
        table
            .withIndexes(
                table.indexes().stream()
                    .map(each -> each.withName(renamed.apply(each.name())))
                    .toList())
            .withChecks(
                table.checks().stream()
                    .map(each -> new Check(renamed.apply(each.name()), each.sql()))
                    .toList())
            .withForeignKeys(
                table.foreignKeys().stream()
                    .map(each -> each.withName(renamed.apply(each.name())))
                    .toList()));
  }

  /** The primary index of a table with no primary key. It has no id yet. */
  static Index rowIdIndex(Table table) {
    Index.Part rowId = new Index.Part(table.columns().size(), false);
    return new Index(0, Table.ROW_ID.name(), Index.Kind.ROW_ID, List.of(rowId));
  }

  /** The table with a primary key in place of its row id. The index has no id yet. */
  static Table withPrimaryKey(Table table, ConstraintDefinition.PrimaryKey key) {
    if (!table.hasRowId()) {
      throw Editor.error(
          SqlState.INVALID_DEFINITION,
          key.columns().get(0).column().position(),
          "Table %s already has a primary key",
          table.name());
    }
    String name = nameOf(table, key.name(), List.of(), "pkey");
    Index primary = new Index(0, name, Index.Kind.PRIMARY_KEY, Indexes.parts(table, key.columns()));
    for (int position : primary.columns()) {
      table = table.withColumn(position, table.column(position).withNullable(false));
    }
    return withPrimaryIndex(table, primary);
  }

  static Table withPrimaryIndex(Table table, Index primary) {
    List<Index> indexes = new ArrayList<>(table.indexes());
    indexes.set(0, primary);
    return table.withIndexes(indexes);
  }

  /** Refuses a foreign key whose columns could not hold the parent's values. */
  static void requireMatchingTypes(Table child, ForeignKey key, Table parent, Position position) {
    for (int i = 0; i < key.columns().size(); i++) {
      DataType from = child.column(key.columns().get(i)).type();
      DataType to = parent.column(key.parentColumns().get(i)).type();
      if (from.kind().valueClass() != to.kind().valueClass()
          && !(from.kind().isExact() && to.kind().isExact())) {
        throw Editor.error(
            SqlState.TYPE_MISMATCH,
            position,
            "Foreign key %s cannot refer from column %s, which is %s, to %s",
            key.name(),
            child.column(key.columns().get(i)).name(),
            from,
            to);
      }
    }
  }

  private static String requireUnused(Table table, Name name) {
    if (GeneratedNames.isUsedIn(table, name.text())) {
      throw Editor.error(
          SqlState.DUPLICATE_OBJECT,
          name.position(),
          "Table %s already has a constraint or index %s",
          table.name(),
          name);
    }
    return name.text();
  }

  private void addUnique(Table table, ConstraintDefinition.Unique unique) {
    List<Index.Part> parts = Indexes.parts(table, unique.columns());
    // A nameless repeat, as in PRIMARY KEY UNIQUE, would cost every write and guard nothing.
    if (unique.name() != null
        || table.indexes().stream()
            .noneMatch(index -> !index.isStandalone() && index.parts().equals(parts))) {
      Index index = new Index(0, "", Index.Kind.UNIQUE_CONSTRAINT, parts);
      new Indexes(editor)
          .build(table, index.withName(nameOf(table, unique.name(), index.columns(), "key")));
    }
  }

  private void addCheck(Table table, ConstraintDefinition.Check declared) {
    StoredSql sql = editor.sql();
    String text = declared.condition().text();
    Expression condition = StoredSql.at(declared.condition(), () -> sql.check(table, text));
    if (sql.isVolatile(table, text)) {
      throw Positions.error(
          SqlState.INVALID_DEFINITION,
          "A check cannot use a sequence, a routine or a random value",
          declared.condition().node());
    }
    List<Integer> used = SqlText.ofExpression(text).columnsOf(table);
    Check check =
        new Check(
            nameOf(table, declared.name(), used.size() == 1 ? used : List.of(), "check"), text);
    Table checked = editor.define(table.withChecks(Editor.plus(table.checks(), check)));
    editor.rowsOf(checked).require(check, condition, editor.execution);
  }

  private void addForeignKey(Table table, ConstraintDefinition.ForeignKey declared) {
    Position position = declared.parent().position();
    Table parent = editor.table(parentName(table, declared.parent()));
    List<Integer> columns = Editor.columns(table, declared.columns());
    List<Integer> parentColumns =
        declared.parentColumns().isEmpty() && !parent.hasRowId()
            ? parent.primaryIndex().columns()
            : Editor.columns(parent, declared.parentColumns());
    if (parent.uniqueIndexOn(parentColumns) == null) {
      throw Editor.error(
          SqlState.INVALID_FOREIGN_KEY,
          position,
          "A foreign key must refer to the primary key or to unique columns of %s",
          parent.title());
    } else if (columns.size() != parentColumns.size()) {
      throw Editor.error(
          SqlState.INVALID_FOREIGN_KEY,
          position,
          "The foreign key has %s columns, and the key that it refers to has %s",
          columns.size(),
          parentColumns.size());
    }
    ForeignKey key =
        new ForeignKey(
            nameOf(table, declared.name(), columns, "fkey"),
            columns,
            parent.id(),
            parentColumns,
            ForeignKey.Action.valueOf(declared.onDelete().name()),
            ForeignKey.Action.valueOf(declared.onUpdate().name()));
    requireMatchingTypes(table, key, parent, position);
    // Defining the parent anew retires the plans that would delete from it unaware of this child.
    editor.define(parent.withForeignKeys(parent.foreignKeys()));
    Table child = editor.define(table.withForeignKeys(Editor.plus(table.foreignKeys(), key)));
    editor.rowsOf(child).require(key, editor.current(parent));
  }

  /** An unqualified parent that the current schema lacks is looked for beside the child. */
  private ObjectName parentName(Table child, ObjectName name) {
    return name.schema() == null
            && editor.findRelation(name) == null
            && editor.catalog().relation(child.name().schema(), name.name()) != null
        ? new ObjectName(child.name().schema(), name.name(), name.position())
        : name;
  }

  private static String nameOf(
      Table table, @Nullable Name given, List<Integer> columns, String suffix) {
    return given != null
        ? requireUnused(table, given)
        : GeneratedNames.ofConstraint(table, columns, suffix);
  }
}
