package io.atll.sql.bind;

import io.atll.sql.catalog.Index;
import io.atll.sql.catalog.Relation;
import io.atll.sql.catalog.Table;
import io.atll.sql.catalog.View;
import io.atll.sql.dialect.RexCalls;
import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.parse.DataStatement;
import io.atll.sql.parse.DataStatement.ConflictKey;
import io.atll.sql.parse.DataStatement.OnConflict;
import io.atll.sql.parse.Name;
import io.atll.sql.parse.Positions;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.jspecify.annotations.Nullable;

/** Binds INSERT, UPDATE and DELETE. */
final class WriteBinder {
  /** A bound RETURNING. */
  private record Returning(RowExpressions values, List<ResultColumn> columns) {}

  final Environment environment;
  final Table table;
  final From target;

  private final SqlIdentifier name;

  WriteBinder(Environment environment, DataStatement.Target written) {
    this.environment = environment;
    this.name = written.table();
    Relation relation = environment.relation(name);
    if (!(relation instanceof Table stored)) {
      String what = relation instanceof View ? "a view" : "a built-in table";
      throw Positions.error(
          SqlState.WRONG_OBJECT_TYPE, relation.name() + " is " + what + ", and is read-only", name);
    }
    this.table = stored;
    this.target =
        FromBinder.target(
            table, written.alias() == null ? table.name().name() : written.alias().getSimple());
  }

  BoundStatement insert(DataStatement.Insert insert) {
    StoredValues values = new StoredValues(environment.context(), table, insert.overriding());
    List<Integer> positions = values.positions(insert.columns());
    RelNode source = source(insert.source(), positions, values);
    Returning returning = returning(insert.returning());
    return new BoundStatement.Insert(
        table,
        source,
        onConflict(insert.onConflict(), positions),
        returning.values,
        returning.columns);
  }

  BoundStatement update(DataStatement.Update update) {
    From from = rows(update.from(), update.where());
    Scope scope = from.scope(environment, "SET");
    StoredValues values = values();
    List<RexNode> row = Algebra.columns(target.rel());
    row.addAll(values.changes(update.assignments(), new ExpressionBinder(scope), true));
    Returning returning = returning(update.returning());
    return new BoundStatement.Update(
        table,
        Algebra.project(
            from.rel(), row, target.rel().getRowType().getFieldNames(), scope.variables()),
        values.assigned(update.assignments()),
        update.from() != null,
        returning.values,
        returning.columns);
  }

  BoundStatement delete(DataStatement.Delete delete) {
    RelNode source = Algebra.prefix(rows(delete.using(), delete.where()).rel(), table.width());
    Returning returning = returning(delete.returning());
    return new BoundStatement.Delete(
        table, source, delete.using() != null, returning.values, returning.columns);
  }

  StoredValues values() {
    return new StoredValues(environment.context(), table, false);
  }

  private From rows(@Nullable SqlNode others, @Nullable SqlNode where) {
    From from = others == null ? target : new FromBinder(environment, false).cross(target, others);
    return from.where(environment, where);
  }

  private RelNode source(@Nullable SqlNode source, List<Integer> positions, StoredValues values) {
    RelDataType rowType = Algebra.rowType(table.columns());
    if (source == null) {
      return new ExpressionRows(rowType, List.of(values.row(List.of(), List.of(), name)));
    } else if (source.getKind() == SqlKind.VALUES) {
      ExpressionBinder binder = new ExpressionBinder(Scope.empty(environment, "VALUES"));
      List<List<RexNode>> rows = new ArrayList<>();
      for (SqlNode row : Syntax.parts(source)) {
        rows.add(values.row(positions, Syntax.parts(row), binder, true, row));
      }
      return new ExpressionRows(rowType, rows);
    }
    RelNode query = QueryBinder.bind(environment, source).rel();
    List<RexNode> row = values.row(positions, Algebra.columns(query), source);
    return Algebra.project(query, row, rowType.getFieldNames(), Set.of());
  }

  private BoundStatement.@Nullable OnConflict onConflict(
      @Nullable OnConflict written, List<Integer> given) {
    if (written instanceof OnConflict.Ignore ignore) {
      return new BoundStatement.OnConflict.Ignore(key(ignore.key()));
    } else if (written instanceof OnConflict.Overwrite overwrite) {
      return overwrite(overwrite.key(), given);
    }
    if (!(written instanceof OnConflict.Change change)) {
      return written == null ? null : new BoundStatement.OnConflict.Replace();
    }
    // As in SQLite, an unqualified name means the row that is there.
    Namespace excluded = Namespace.of("excluded", null, FromBinder.fields(table));
    Namespace names =
        target
            .names()
            .and(excluded.shifted(table.width()), name)
            .withColumns(target.names().columns());
    List<RelDataType> row = Algebra.types(target.rel());
    List<RelDataType> types = Namespace.concat(row, row.subList(0, table.columns().size()));
    Scope scope = new Scope(environment, names, types, "ON CONFLICT");
    ExpressionBinder binder = new ExpressionBinder(scope);
    List<RexNode> expressions = values().changes(change.assignments(), binder, false);
    expressions.add(
        change.where() == null ? RexCalls.literal(true) : binder.condition(change.where()));
    return new BoundStatement.OnConflict.Change(
        key(change.key()),
        values().assigned(change.assignments()),
        new RowExpressions(expressions, scope.variables()));
  }

  private BoundStatement.OnConflict overwrite(List<Name> key, List<Integer> given) {
    if (key.isEmpty() && table.hasRowId()) {
      throw Positions.error(
          SqlState.INVALID_COLUMN_REFERENCE,
          table.name() + " has no primary key to merge by",
          name);
    }
    List<RelDataType> types = Algebra.types(target.rel());
    List<RexNode> expressions = new ArrayList<>();
    for (int column : given) {
      expressions.add(new RexInputRef(table.width() + column, types.get(column)));
    }
    expressions.add(RexCalls.literal(true));
    return new BoundStatement.OnConflict.Change(
        key.isEmpty() ? table.primaryIndex() : key(new ConflictKey(key, null)),
        given,
        new RowExpressions(expressions, Set.of()));
  }

  private @Nullable Index key(ConflictKey key) {
    Name constraint = key.constraint();
    if (constraint == null && key.columns().isEmpty()) {
      return null;
    }
    Index index =
        constraint != null
            ? table.index(constraint.text())
            : table.uniqueIndexOn(values().positions(key.columns()));
    if (index == null || !index.isUnique()) {
      String wanted = constraint != null ? "named " + constraint : "on exactly these columns";
      throw new SqlError(
              SqlState.INVALID_COLUMN_REFERENCE,
              "The table " + table.name() + " has no primary or unique key " + wanted)
          .at((constraint != null ? constraint : key.columns().get(0)).position());
    }
    return index;
  }

  private Returning returning(List<SqlNode> written) {
    if (written.isEmpty()) {
      return new Returning(RowExpressions.NONE, List.of());
    }
    Scope scope = target.scope(environment, "RETURNING");
    SelectList items = SelectList.of(written, scope);
    List<RexNode> values = new ExpressionBinder(scope).bindAll(items.values());
    RelNode shape = Algebra.project(target.rel(), values, items.labels(), scope.variables());
    return new Returning(
        new RowExpressions(values, scope.variables()), new Rows(shape, items.fields()).columns());
  }
}
