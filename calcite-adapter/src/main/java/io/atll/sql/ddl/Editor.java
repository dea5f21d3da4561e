package io.atll.sql.ddl;

import com.google.errorprone.annotations.FormatMethod;
import io.atll.sql.catalog.Catalog;
import io.atll.sql.catalog.Definition;
import io.atll.sql.catalog.Index;
import io.atll.sql.catalog.QualifiedName;
import io.atll.sql.catalog.Relation;
import io.atll.sql.catalog.Schema;
import io.atll.sql.catalog.Table;
import io.atll.sql.error.Position;
import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.exec.Execution;
import io.atll.sql.parse.Name;
import io.atll.sql.parse.ObjectName;
import io.atll.sql.table.ExistingRows;
import io.atll.sql.table.IndexLayout;
import io.atll.sql.transaction.LockMode;
import io.atll.sql.transaction.StatementScope;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One DDL statement's access to the catalog: it finds names, locks and defines.
 *
 * <p>A statement locks exclusively what it changes, and shares what must stay for its result to
 * make sense. Taking a lock reruns the statement if the catalog has moved on, so what was read
 * before the lock is still true after it.
 */
final class Editor {
  final StatementScope scope;
  final Execution execution;

  Editor(StatementScope scope, Execution execution) {
    this.scope = scope;
    this.execution = execution;
  }

  /** The catalog with this statement's changes so far. */
  Catalog catalog() {
    return scope.transaction().catalog();
  }

  /** The present form of a table that the statement may have changed. */
  Table current(Table table) {
    return catalog().table(table.id());
  }

  StoredSql sql() {
    return new StoredSql(catalog());
  }

  ExistingRows rowsOf(Table table) {
    return new ExistingRows(scope, table);
  }

  <T extends Definition> T define(T definition) {
    scope.define(definition);
    return definition;
  }

  String schemaOf(ObjectName name) {
    return name.schema() != null ? name.schema() : execution.currentSchema();
  }

  @Nullable Relation findRelation(ObjectName name) {
    return catalog().relation(schemaOf(name), name.name());
  }

  Relation relation(ObjectName name) {
    Relation relation = findRelation(name);
    if (relation == null) {
      throw error(SqlState.UNKNOWN_TABLE, name.position(), "There is no table %s", name);
    }
    return relation;
  }

  Table table(ObjectName name) {
    if (relation(name) instanceof Table table) {
      return table;
    }
    throw error(SqlState.WRONG_OBJECT_TYPE, name.position(), "%s is not a stored table", name);
  }

  /** A table that no other transaction will write or alter until this one ends. */
  Table lockTable(ObjectName name) {
    Table table = table(name);
    scope.lock(table, LockMode.EXCLUSIVE);
    return table;
  }

  /** A schema that users may change. */
  Schema schema(String name, Position position) {
    Schema schema = catalog().schema(name);
    if (schema == null) {
      throw error(SqlState.UNKNOWN_OBJECT, position, "There is no schema %s", name);
    } else if (schema.isSystem()) {
      throw error(SqlState.NOT_PERMITTED, position, "Schema %s is built in and read-only", name);
    }
    return schema;
  }

  /** Keeps a name for a new object, and its schema in place. The name may be in use. */
  QualifiedName reserve(ObjectName name) {
    Schema schema = schema(schemaOf(name), name.position());
    QualifiedName qualified = new QualifiedName(schema.name(), name.name());
    scope.lock(schema, LockMode.SHARE);
    scope.lock(qualified);
    return qualified;
  }

  /** Keeps a name for a new table or view, which no other may have. */
  QualifiedName reserveRelation(ObjectName name) {
    QualifiedName qualified = reserve(name);
    if (findRelation(name) instanceof Definition taken) {
      throw error(
          SqlState.DUPLICATE_TABLE, name.position(), "There is already a %s", taken.title());
    }
    return qualified;
  }

  /** The index under a new key prefix, which starts on a guard. */
  Index allocate(Index index) {
    Index fresh = index.withId(scope.newId());
    scope.writes().addGuard(IndexLayout.rangeOf(fresh).from());
    return fresh;
  }

  /** Deletes the entries of an index. */
  void discard(Index index) {
    scope.writes().dropRange(IndexLayout.rangeOf(index));
  }

  static int column(Relation relation, Name name) {
    int position = relation.positionOf(name.text());
    if (position < 0) {
      throw error(
          SqlState.UNKNOWN_COLUMN, name.position(), "%s has no column %s", relation.name(), name);
    }
    return position;
  }

  /** The positions of columns, none of which may be named twice. */
  static List<Integer> columns(Relation relation, List<Name> names) {
    List<Integer> positions = new ArrayList<>();
    for (Name name : names) {
      int position = column(relation, name);
      if (positions.contains(position)) {
        throw duplicateColumn(name);
      }
      positions.add(position);
    }
    return positions;
  }

  static SqlError duplicateColumn(Name name) {
    return error(SqlState.DUPLICATE_COLUMN, name.position(), "Column %s is there twice", name);
  }

  @FormatMethod
  static SqlError error(SqlState state, Position position, String format, Object... arguments) {
    return new SqlError(state, format.formatted(arguments)).at(position);
  }

  static <T> List<T> plus(List<T> list, T added) {
    List<T> longer = new ArrayList<>(list);
    longer.add(added);
    return longer;
  }

  static <T> List<T> minus(List<T> list, T removed) {
    List<T> shorter = new ArrayList<>(list);
    shorter.remove(removed);
    return shorter;
  }
}
