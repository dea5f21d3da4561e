package io.atll.sql.bind;

import io.atll.sql.catalog.Column;
import io.atll.sql.catalog.Relation;
import io.atll.sql.catalog.Table;
import io.atll.sql.catalog.View;
import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.parse.Parser;
import io.atll.sql.parse.Positions;
import io.atll.sql.parse.Queries;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.jspecify.annotations.Nullable;

/** Binds the items of a FROM clause. */
final class FromBinder {
  private final Environment environment;
  private final boolean forUpdate;

  FromBinder(Environment environment, boolean forUpdate) {
    this.environment = environment;
    this.forUpdate = forUpdate;
  }

  From bind(@Nullable SqlNode from) {
    return from == null ? new From(Algebra.oneRow(), Namespace.EMPTY) : item(from, environment);
  }

  /** A stored table that a statement writes. */
  static From target(Table table, String alias) {
    Rows rows = scan(table, alias);
    return new From(rows.rel(), Namespace.of(alias, table, rows.fields()));
  }

  /** Joins a clause to rows that are bound already, as a comma would. */
  From cross(From left, SqlNode from) {
    Scope leftScope = left.scope(environment, "FROM");
    return new Joins(environment, left, leftScope, item(from, environment.inside(leftScope)), from)
        .cross();
  }

  /** Binds an item, where {@code lateral} also holds the items to its left. */
  private From item(SqlNode node, Environment lateral) {
    environment.context().enter();
    From from;
    if (node instanceof SqlJoin join) {
      From left = item(join.getLeft(), lateral);
      Scope leftScope = left.scope(lateral, "FROM");
      From right = item(join.getRight(), lateral.inside(leftScope));
      from = new Joins(environment, left, leftScope, right, join).bind(join);
    } else if (node instanceof SqlIdentifier name) {
      from = table(name);
    } else if (node.getKind() == SqlKind.AS) {
      from = aliased(item(Syntax.parts(node).get(0), lateral), Syntax.parts(node));
    } else if (node.getKind() == SqlKind.LATERAL) {
      from = derived(QueryBinder.bind(lateral, Syntax.parts(node).get(0)), null, node);
    } else if (Queries.isQuery(node)) {
      from = derived(QueryBinder.bind(environment, node), null, node);
    } else {
      from = series((SqlCall) node, lateral);
    }
    environment.context().leave();
    return from;
  }

  private From table(SqlIdentifier name) {
    Environment.WithItem item = environment.withItem(name);
    if (item != null) {
      return derived(item.rows().get(), item.name(), name);
    }
    if (environment.isDual(name)) {
      return derived(Rows.named(Algebra.oneRow(), List.of("dummy")), "dual", name);
    }
    Relation relation = environment.relation(name);
    if (!(relation instanceof Table)) {
      refuseLock(name);
    }
    Rows rows =
        relation instanceof View view ? expand(view, name) : scan(relation, relation.name().name());
    return new From(rows.rel(), Namespace.of(relation.name().name(), relation, rows.fields()));
  }

  /** The one table function. Its arguments see the items to its left. */
  private From series(SqlCall call, Environment lateral) {
    String name = call.getOperator().getName();
    boolean asInH2 = name.equalsIgnoreCase("system_range");
    if (!(asInH2 || name.equalsIgnoreCase(Series.NAME)) || call.getFunctionQuantifier() != null) {
      throw Positions.error(
          SqlState.UNKNOWN_FUNCTION,
          "Unknown table function " + name + "; there is only " + Series.NAME,
          call);
    }
    try {
      ExpressionBinder binder = new ExpressionBinder(Scope.empty(lateral, "FROM"));
      Series series = Series.of(binder.bindAll(call.getOperandList()));
      return derived(Rows.named(series, List.of(asInH2 ? "x" : Series.NAME)), name, call);
    } catch (SqlError e) {
      throw Positions.locate(e, call.getParserPosition());
    }
  }

  private From derived(Rows rows, @Nullable String alias, SqlNode place) {
    refuseLock(place);
    return new From(rows.rel(), Namespace.of(alias, null, rows.fields()));
  }

  /** The operands are the item, its alias, and names for its columns. */
  private From aliased(From item, List<SqlNode> operands) {
    String alias = ((SqlIdentifier) operands.get(1)).getSimple();
    List<Namespace.Source> sources = item.names().sources();
    Relation relation = sources.size() == 1 ? sources.get(0).relation() : null;
    if (relation == null) {
      refuseLock(operands.get(1));
    }
    Rows rows = new Rows(item.rel(), item.names().columns());
    // As in PostgreSQL, a function's alias also names its column.
    boolean function =
        operands.size() == 2
            && item.rel() instanceof Series
            && item.names().columns().get(0).name().equals(Series.NAME);
    List<Field> fields = rows.renamed(operands.subList(function ? 1 : 2, operands.size())).fields();
    RelNode rel = item.rel() instanceof RelationScan scan ? scan.named(alias) : item.rel();
    return new From(rel, Namespace.of(alias, relation, fields));
  }

  private void refuseLock(SqlNode place) {
    if (forUpdate) {
      throw Positions.error(SqlState.UNSUPPORTED, "FOR UPDATE can lock only stored tables", place);
    }
  }

  private Rows expand(View view, SqlNode place) {
    Environment own = Environment.of(environment.context(), view.searchSchema());
    try {
      RelNode rel = QueryBinder.bind(own, Parser.query(view.sql())).rel();
      List<Column> columns = view.columns();
      return new Rows(
          Algebra.convert(rel, columns.stream().map(Column::type).toList()), fields(view));
    } catch (SqlError e) {
      // A position in the view's text would mislead.
      String reason =
          e.reason().startsWith("In the view") ? "" : "In the view " + view.name() + ": ";
      throw Positions.error(e.state(), reason + e.reason(), place);
    }
  }

  private static Rows scan(Relation relation, String name) {
    List<Column> row = relation instanceof Table table ? table.rowColumns() : relation.columns();
    return new Rows(new RelationScan(relation, name, Algebra.rowType(row)), fields(relation));
  }

  static List<Field> fields(Relation relation) {
    List<Field> fields = new ArrayList<>();
    for (Column column : relation.columns()) {
      ResultColumn.Origin origin = new ResultColumn.Origin(relation.name(), column);
      fields.add(new Field(null, column.name(), fields.size(), origin));
    }
    return fields;
  }
}
