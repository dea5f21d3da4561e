package io.atll.sql.bind;

import io.atll.sql.catalog.Table;
import io.atll.sql.dialect.RexCalls;
import io.atll.sql.dialect.TypeFactory;
import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.parse.Positions;
import io.atll.sql.parse.Queries;
import io.atll.sql.type.CommonType;
import io.atll.sql.type.DataType;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOrderBy;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlWith;
import org.jspecify.annotations.Nullable;

/** Binds a query of any kind. */
final class QueryBinder {
  private QueryBinder() {}

  static Rows bind(Environment environment, SqlNode query) {
    try {
      environment.context().enterQuery();
      Rows rows = dispatch(environment, query);
      environment.context().leave();
      return rows;
    } catch (SqlError e) {
      throw Positions.locate(e, query.getParserPosition());
    }
  }

  static BoundStatement.Query forUpdate(Environment environment, SqlNode query) {
    if (query instanceof SqlWith with) {
      return CommonTable.around(environment, with.withList, inner -> forUpdate(inner, with.body));
    }
    SqlOrderBy tail = query instanceof SqlOrderBy ordered ? ordered : null;
    if (!((tail == null ? query : tail.query) instanceof SqlSelect select)) {
      throw Positions.error(SqlState.UNSUPPORTED, "FOR UPDATE needs a plain SELECT", query);
    }
    From from = new FromBinder(environment, true).bind(select.getFrom());
    Rows rows = new SelectBinder(environment, select, tail).bind(from, true);
    List<Table> locked =
        from.names().sources().stream().map(source -> (Table) source.relation()).toList();
    return new BoundStatement.Query(rows.rel(), rows.columns(), locked);
  }

  /** Orders and limits rows whose columns can be named only by their labels. */
  static Rows order(Environment environment, Rows rows, SqlOrderBy tail) {
    From from = new From(rows.rel(), Namespace.of(null, null, rows.fields()));
    return new SelectBinder(environment, Queries.selectAll(tail.query), tail).bind(from, false);
  }

  private static Rows dispatch(Environment environment, SqlNode query) {
    if (query instanceof SqlSelect select) {
      if (select.getFetch() != null) {
        throw Positions.error(
            SqlState.SYNTAX_ERROR, "Put a term with TOP in parentheses", select.getFetch());
      }
      return select(environment, select, null);
    } else if (query instanceof SqlOrderBy tail) {
      return tail.query instanceof SqlSelect select
          ? select(environment, select, tail)
          : order(environment, bind(environment, tail.query), tail);
    } else if (query instanceof SqlWith with) {
      return CommonTable.around(environment, with.withList, inner -> bind(inner, with.body));
    } else if (query.getKind() == SqlKind.VALUES) {
      return values(environment, Syntax.parts(query));
    }
    List<Rows> terms = new ArrayList<>();
    for (SqlNode term : Syntax.parts(query)) {
      terms.add(bind(environment, term));
    }
    return SetOperations.combine((SqlCall) query, terms);
  }

  private static Rows select(Environment environment, SqlSelect select, @Nullable SqlOrderBy tail) {
    From from = new FromBinder(environment, false).bind(select.getFrom());
    return new SelectBinder(environment, select, tail).bind(from, false);
  }

  private static Rows values(Environment environment, List<SqlNode> written) {
    ExpressionBinder binder = new ExpressionBinder(Scope.empty(environment, "VALUES"));
    int width = Syntax.parts(written.get(0)).size();
    SelectList.requireFew(width, written.get(0));
    List<List<RexNode>> rows = new ArrayList<>();
    for (SqlNode row : written) {
      if (Syntax.parts(row).size() != width) {
        throw Positions.error(
            SqlState.SYNTAX_ERROR, "Each row must have " + Syntax.count(width, "value"), row);
      }
      rows.add(binder.bindAll(Syntax.parts(row)));
    }
    List<RelDataType> types = new ArrayList<>();
    for (int column = 0; column < width; column++) {
      types.add(unify(rows, column));
    }
    RelDataType rowType = Algebra.rowType(List.of(), types);
    return Rows.named(new ExpressionRows(rowType, rows), rowType.getFieldNames());
  }

  /** Casts one column of the rows to the type that they share. */
  private static RelDataType unify(List<List<RexNode>> rows, int column) {
    DataType type =
        CommonType.of(rows.stream().map(row -> RexCalls.typeOf(row.get(column))).toList());
    boolean nullable = false;
    for (List<RexNode> row : rows) {
      row.set(column, RexCalls.cast(row.get(column), type));
      nullable |= row.get(column).getType().isNullable();
    }
    return TypeFactory.toRelType(type, nullable);
  }
}
