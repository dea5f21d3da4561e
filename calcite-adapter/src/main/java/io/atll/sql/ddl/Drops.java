package io.atll.sql.ddl;

import io.atll.sql.catalog.Check;
import io.atll.sql.catalog.Column;
import io.atll.sql.catalog.Definition;
import io.atll.sql.catalog.ForeignKey;
import io.atll.sql.catalog.Index;
import io.atll.sql.catalog.Names;
import io.atll.sql.catalog.Relation;
import io.atll.sql.catalog.Schema;
import io.atll.sql.catalog.Sequence;
import io.atll.sql.catalog.Table;
import io.atll.sql.catalog.View;
import io.atll.sql.error.Position;
import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.parse.Alteration;
import io.atll.sql.parse.DdlStatement;
import io.atll.sql.parse.Name;
import io.atll.sql.parse.ObjectName;
import io.atll.sql.transaction.LockMode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Drops objects. What depends on one goes with it under CASCADE, and otherwise stops the drop. */
final class Drops {
  private final Editor editor;
  private final boolean cascade;

  /** What the statement names, which may depend on one another freely. */
  private final Set<Long> named = new HashSet<>();

  Drops(Editor editor, boolean cascade) {
    this.editor = editor;
    this.cascade = cascade;
  }

  void drop(DdlStatement.Drop drop) {
    List<Runnable> steps = new ArrayList<>();
    for (ObjectName name : drop.names()) {
      Definition found = find(drop.kind(), name);
      if (found == null && !drop.ifExists()) {
        throw unknown(drop.kind(), name);
      } else if (found instanceof Table table && drop.kind() == DdlStatement.ObjectKind.INDEX) {
        steps.add(() -> dropIndex(editor.current(table), name.name(), name.position()));
      } else if (found != null) {
        named.add(found.id());
        steps.add(() -> remove(found.id(), name.position()));
      }
    }
    steps.forEach(Runnable::run);
  }

  void dropConstraint(Table table, Alteration.DropConstraint drop, Position place) {
    Name name = drop.name();
    String text = name != null ? name.text() : table.primaryIndex().name();
    Position position = name != null ? name.position() : place;
    Index index = table.index(text);
    if (index != null && index.kind() != Index.Kind.ROW_ID) {
      dropIndex(table, text, position);
    } else if (index == null && GeneratedNames.isUsedIn(table, text)) {
      List<Check> checks =
          table.checks().stream().filter(check -> !Names.match(check.name(), text)).toList();
      editor.define(without(table, key -> Names.match(key.name(), text)).withChecks(checks));
    } else if (!drop.ifExists()) {
      throw Editor.error(
          SqlState.UNKNOWN_OBJECT,
          position,
          "Table %s has no %s",
          table.name(),
          name == null ? "primary key" : "constraint " + name);
    }
  }

  /** Drops an index or a key, if it is still there. A row id takes the primary key's place. */
  void dropIndex(Table table, String name, Position position) {
    Index index = table.index(name);
    if (index == null) {
      return;
    }
    editor.scope.lock(table, LockMode.EXCLUSIVE);
    Table rest = table.withIndexes(Editor.minus(table.indexes(), index));
    dropKeysTo(
        table, key -> rest.uniqueIndexOn(key.parentColumns()) == null, "index " + name, position);
    Table current = editor.current(table);
    if (index.isPrimary()) {
      Table keyless = Constraints.withPrimaryIndex(current, Constraints.rowIdIndex(current));
      new TableRebuild(editor).rebuild(current, keyless, row -> row);
    } else {
      editor.define(current.withIndexes(rest.indexes()));
      editor.discard(index);
    }
  }

  void dropIdentity(Column column, Position position) {
    Column.Identity identity = column.identity();
    if (identity != null) {
      removeSequence(editor.catalog().sequence(identity.sequenceId()), position);
    }
  }

  /** Drops something that cannot outlive the object called {@code title}, if that is allowed. */
  void dropDependent(Definition dependent, String title, Position position) {
    if (!named.contains(dependent.id())) {
      requireCascade(title, dependent.title(), position);
    }
    remove(dependent.id(), position);
  }

  /** Finds what a name stands for; for an index, that is its table. */
  private @Nullable Definition find(DdlStatement.ObjectKind kind, ObjectName name) {
    return switch (kind) {
      case SCHEMA -> findSchema(name);
      case INDEX -> new Indexes(editor).ownerOf(editor.schemaOf(name), name.name());
      case SEQUENCE -> findSequence(name);
      case TABLE -> editor.findRelation(name) == null ? null : editor.table(name);
      case VIEW -> findView(name);
    };
  }

  private @Nullable Schema findSchema(ObjectName name) {
    Schema schema = name.schema() == null ? editor.catalog().schema(name.name()) : null;
    if (schema != null && (schema.isSystem() || schema.name().equals(Schema.PUBLIC))) {
      throw Editor.error(SqlState.NOT_PERMITTED, name.position(), "Schema %s is built in", name);
    }
    return schema;
  }

  private @Nullable Sequence findSequence(ObjectName name) {
    Sequence sequence = new Sequences(editor).find(name);
    if (sequence != null && sequence.isIdentity()) {
      throw Editor.error(
          SqlState.DEPENDENT_OBJECTS,
          name.position(),
          "Cannot drop %s: it numbers an identity column of %s",
          sequence.title(),
          editor.catalog().table(sequence.ownerId()).title());
    }
    return sequence;
  }

  private @Nullable View findView(ObjectName name) {
    Relation relation = editor.findRelation(name);
    if (relation != null && !(relation instanceof View)) {
      throw Editor.error(SqlState.WRONG_OBJECT_TYPE, name.position(), "%s is not a view", name);
    }
    return (View) relation;
  }

  /** Does nothing if an earlier cascade has already removed it. */
  private void remove(long id, Position position) {
    Definition definition = editor.catalog().definition(id);
    if (definition == null) {
      return;
    }
    editor.scope.lock(definition, LockMode.EXCLUSIVE);
    for (View view : Views.dependentsOf(editor.catalog(), definition)) {
      dropDependent(view, definition.title(), position);
    }
    if (definition instanceof Table table) {
      removeTable(table, position);
    } else if (definition instanceof Schema schema) {
      removeSchema(schema, position);
    } else if (definition instanceof Sequence sequence) {
      removeSequence(sequence, position);
    } else {
      editor.scope.drop(definition);
    }
  }

  private void removeTable(Table table, Position position) {
    editor.define(table.withForeignKeys(List.of()));
    dropKeysTo(table, key -> true, table.title(), position);
    editor.scope.drop(table);
    table.columns().forEach(column -> dropIdentity(column, position));
    table.indexes().forEach(editor::discard);
  }

  private void removeSchema(Schema schema, Position position) {
    for (Relation relation : editor.catalog().relations()) {
      if (relation instanceof Definition member && relation.name().schema().equals(schema.name())) {
        dropDependent(member, schema.title(), position);
      }
    }
    for (Sequence sequence : editor.catalog().sequences()) {
      if (sequence.name().schema().equals(schema.name())) {
        dropDependent(sequence, schema.title(), position);
      }
    }
    editor.scope.drop(schema);
  }

  /** What uses a sequence is found by binding: it did with the sequence, and does not without. */
  private void removeSequence(Sequence sequence, Position position) {
    editor.scope.drop(sequence);
    for (View view : editor.catalog().views()) {
      if (isBroken(
          view.sql(), sequence, () -> editor.sql().view(view.searchSchema(), view.sql()))) {
        dropDependent(view, sequence.title(), position);
      }
    }
    for (Table table : editor.catalog().tables()) {
      for (Column column : table.columns()) {
        if (isBroken(
            column.defaultSql(), sequence, () -> editor.sql().defaultValue(table, column))) {
          requireCascade(
              sequence.title(), "the default of " + table.name() + "." + column.name(), position);
          editor.define(
              editor
                  .current(table)
                  .withColumn(table.positionOf(column.name()), column.withDefault(null)));
        }
      }
    }
  }

  private void dropKeysTo(
      Table parent, Predicate<ForeignKey> lost, String title, Position position) {
    Predicate<ForeignKey> doomed = key -> key.parentId() == parent.id() && lost.test(key);
    for (Table child : editor.catalog().children(parent)) {
      ForeignKey first = child.foreignKeys().stream().filter(doomed).findFirst().orElse(null);
      if (first != null) {
        if (!named.contains(child.id())) {
          requireCascade(title, "foreign key " + first.name() + " of " + child.title(), position);
        }
        editor.define(without(child, doomed));
      }
    }
  }

  private void requireCascade(String title, String dependent, Position position) {
    if (!cascade) {
      throw Editor.error(
          SqlState.DEPENDENT_OBJECTS,
          position,
          "Cannot drop %s: %s depends on it; add CASCADE to drop that too",
          title,
          dependent);
    }
  }

  private static boolean isBroken(@Nullable String sql, Sequence sequence, Runnable bind) {
    if (sql == null || !Names.fold(sql).contains(Names.fold(sequence.name().name()))) {
      return false;
    }
    try {
      bind.run();
      return false;
    } catch (SqlError unbound) {
      return true;
    }
  }

  private static Table without(Table table, Predicate<ForeignKey> doomed) {
    return table.withForeignKeys(table.foreignKeys().stream().filter(doomed.negate()).toList());
  }

  private static SqlError unknown(DdlStatement.ObjectKind kind, ObjectName name) {
    boolean relation =
        kind == DdlStatement.ObjectKind.TABLE || kind == DdlStatement.ObjectKind.VIEW;
    return Editor.error(
        relation ? SqlState.UNKNOWN_TABLE : SqlState.UNKNOWN_OBJECT,
        name.position(),
        "There is no %s %s",
        kind.name().toLowerCase(Locale.ROOT),
        name);
  }
}
