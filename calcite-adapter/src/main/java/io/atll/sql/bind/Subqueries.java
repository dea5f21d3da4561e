package io.atll.sql.bind;

import com.google.common.collect.ImmutableList;
import io.atll.sql.dialect.RexCalls;
import io.atll.sql.error.SqlState;
import io.atll.sql.parse.Positions;
import java.util.List;
import java.util.Set;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.fun.SqlQuantifyOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;

/** Binds the queries that stand inside expressions. */
final class Subqueries {
  private Subqueries() {}

  static RexNode scalar(Scope scope, SqlNode query) {
    return RexSubQuery.scalar(ofWidth(scope, query, 1));
  }

  static RexNode exists(Scope scope, SqlNode query) {
    return RexSubQuery.exists(bind(scope, query).rel());
  }

  /** IN or SOME, with each pair of columns converted as a comparison of them would be. */
  static RexNode some(Scope scope, SqlCall call, List<RexNode> values) {
    RelNode rel = ofWidth(scope, call.operand(1), values.size());
    List<RexNode> columns = Algebra.columns(rel);
    ImmutableList.Builder<RexNode> left = ImmutableList.builder();
    for (int i = 0; i < values.size(); i++) {
      scope
          .environment
          .context()
          .parameters
          .suggest(values.get(i), RexCalls.typeOf(columns.get(i)));
      RexCall equal =
          (RexCall) RexCalls.call(SqlStdOperatorTable.EQUALS, values.get(i), columns.get(i));
      left.add(equal.getOperands().get(0));
      columns.set(i, equal.getOperands().get(1));
    }
    if (!columns.equals(Algebra.columns(rel))) {
      rel = Algebra.project(rel, columns, rel.getRowType().getFieldNames(), Set.of());
    }
    if (!(call.getOperator() instanceof SqlQuantifyOperator some)) {
      return RexSubQuery.in(rel, left.build());
    } else if (values.size() > 1) {
      throw Positions.error(
          SqlState.UNSUPPORTED, "A row can be compared with a subquery only by IN", call);
    }
    return RexSubQuery.some(rel, left.build(), some);
  }

  private static RelNode ofWidth(Scope scope, SqlNode query, int width) {
    Rows rows = bind(scope, query);
    if (rows.fields().size() != width) {
      throw Positions.error(
          SqlState.SYNTAX_ERROR,
          "The subquery must have "
              + Syntax.count(width, "column")
              + ", not "
              + rows.fields().size(),
          query);
    }
    return rows.rel();
  }

  private static Rows bind(Scope scope, SqlNode query) {
    return QueryBinder.bind(scope.environment.inside(scope), query);
  }
}
