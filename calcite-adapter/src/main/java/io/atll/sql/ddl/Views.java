package io.atll.sql.ddl;

import io.atll.sql.bind.Binder.StoredQuery;
import io.atll.sql.bind.ResultColumn;
import io.atll.sql.catalog.Catalog;
import io.atll.sql.catalog.Column;
import io.atll.sql.catalog.Definition;
import io.atll.sql.catalog.Names;
import io.atll.sql.catalog.Relation;
import io.atll.sql.catalog.View;
import io.atll.sql.error.Position;
import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.parse.DdlStatement;
import io.atll.sql.parse.Name;
import io.atll.sql.parse.ObjectName;
import io.atll.sql.transaction.LockMode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Creates and replaces views, and keeps their column types in step with what they read. */
record Views(Editor editor) {
  void create(DdlStatement.CreateView create) {
    ObjectName name = create.name();
    Relation existing = editor.findRelation(name);
    if (existing != null && create.ifNotExists()) {
      return;
    }
    String schema = editor.execution.currentSchema();
    StoredQuery query =
        StoredSql.at(create.query(), () -> editor.sql().view(schema, create.query().text()));
    String sql = query.sql();
    List<Column> columns = new ArrayList<>();
    for (Name column : nameColumns(name, create.columns(), query.columns())) {
      columns.add(Column.of(column.text(), query.columns().get(columns.size()).type(), true));
    }
    for (long id : query.dependencies()) {
      Definition dependency = editor.catalog().definition(id);
      if (dependency != null) {
        editor.scope.lock(dependency, LockMode.SHARE);
      }
    }
    if (create.orReplace() && existing instanceof View old) {
      replace(
          old,
          new View(old.id(), old.name(), columns, sql, schema, query.dependencies(), old.comment()),
          name.position());
    } else {
      long id = editor.scope.newId();
      editor.define(
          new View(
              id, editor.reserveRelation(name), columns, sql, schema, query.dependencies(), null));
    }
  }

  /** Binds again every view over something whose column types have changed. */
  void retypeDependents(Definition changed, Position position) {
    for (View view : dependentsOf(editor.catalog(), changed)) {
      List<ResultColumn> results = rebind(view, changed, position);
      List<Column> columns = new ArrayList<>();
      for (Column column : view.columns()) {
        columns.add(column.withType(results.get(columns.size()).type()));
      }
      if (!columns.equals(view.columns())) {
        retypeDependents(editor.define(view.withColumns(columns)), position);
      }
    }
  }

  /** The results of a view after a change beneath it, which is refused if the view breaks. */
  List<ResultColumn> rebind(View view, Definition changed, Position position) {
    try {
      return editor.sql().view(view.searchSchema(), view.sql()).columns();
    } catch (SqlError e) {
      throw Editor.error(
          SqlState.DEPENDENT_OBJECTS,
          position,
          "This change to %s would break %s: %s",
          changed.title(),
          view.title(),
          e.reason());
    }
  }

  /** The views whose own text names something. */
  static List<View> dependentsOf(Catalog catalog, Definition definition) {
    return catalog.views().stream()
        .filter(view -> view.dependencies().contains(definition.id()))
        .toList();
  }

  /** Names the results of a query: as given, or else by their labels, numbering repeats. */
  static List<Name> nameColumns(ObjectName owner, List<Name> given, List<ResultColumn> results) {
    if (!given.isEmpty() && given.size() != results.size()) {
      throw Editor.error(
          SqlState.INVALID_DEFINITION,
          owner.position(),
          "%s column names are given for a query with %s columns",
          given.size(),
          results.size());
    }
    Set<String> used = new HashSet<>();
    Predicate<String> isTaken = candidate -> !used.add(Names.fold(candidate));
    for (Name name : given) {
      if (isTaken.test(name.text())) {
        throw Editor.duplicateColumn(name);
      }
    }
    return !given.isEmpty()
        ? given
        : results.stream()
            .map(
                result ->
                    new Name(GeneratedNames.unused(result.label(), isTaken), owner.position()))
            .toList();
  }

  private void replace(View old, View view, Position position) {
    editor.scope.lock(old, LockMode.EXCLUSIVE);
    if (reaches(view.dependencies(), old.id(), new HashSet<>())) {
      throw Editor.error(
          SqlState.INVALID_DEFINITION, position, "View %s would be defined by itself", old.name());
    }
    List<View> dependents = dependentsOf(editor.catalog(), old);
    if (!dependents.isEmpty() && !namesOf(old).equals(namesOf(view))) {
      throw Editor.error(
          SqlState.DEPENDENT_OBJECTS,
          position,
          "The columns of %s must keep their names while %s depends on it",
          old.title(),
          dependents.get(0).title());
    }
    retypeDependents(editor.define(view), position);
  }

  /** It shares each view on the way, or two replacements at once could close a cycle. */
  private boolean reaches(List<Long> ids, long target, Set<Long> seen) {
    for (long id : ids) {
      if (id == target) {
        return true;
      } else if (seen.add(id) && editor.catalog().definition(id) instanceof View view) {
        editor.scope.lock(view, LockMode.SHARE);
        if (reaches(view.dependencies(), target, seen)) {
          return true;
        }
      }
    }
    return false;
  }

  private static List<String> namesOf(View view) {
    return view.columns().stream().map(column -> Names.fold(column.name())).toList();
  }
}
