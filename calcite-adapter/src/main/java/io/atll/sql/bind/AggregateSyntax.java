package io.atll.sql.bind;

import io.atll.sql.dialect.AggregateOperator;
import io.atll.sql.dialect.AggregateOperators;
import io.atll.sql.dialect.RexCalls;
import io.atll.sql.dialect.TypeFactory;
import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.parse.Positions;
import io.atll.sql.type.DataType;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlUnresolvedFunction;
import org.jspecify.annotations.Nullable;

/**
 * A call of an aggregate or window function, taken out of the clauses that the parser wraps it in.
 *
 * @param arguments empty for {@code count(*)}; for an ordered-set function, the ordered value first
 */
record AggregateSyntax(
    SqlCall whole,
    SqlAggFunction function,
    List<SqlNode> arguments,
    boolean distinct,
    boolean ignoreNulls,
    List<SortKey> order,
    @Nullable SqlNode filter,
    @Nullable SqlNode window) {

  private static final Set<String> ORDERED_SET =
      Set.of("PERCENTILE_CONT", "PERCENTILE_DISC", "MODE");

  /** Null if the node is no such call. */
  static @Nullable AggregateSyntax of(SqlCall whole) {
    SqlCall call = whole;
    SqlNode window = null;
    SqlNode filter = null;
    List<SortKey> order = List.of();
    boolean ignoreNulls = false;
    String clause = null;
    while (!(call.getOperator() instanceof SqlUnresolvedFunction)) {
      switch (call.getKind()) {
        case OVER -> window = call.operand(1);
        case FILTER -> filter = call.operand(1);
        case WITHIN_GROUP -> order = SortKey.of(Syntax.parts(call.operand(1)));
        case IGNORE_NULLS -> ignoreNulls = true;
        default -> {
          return null;
        }
      }
      clause = call.getKind() == SqlKind.WITHIN_GROUP ? "an order" : call.getOperator().getName();
      call = call.operand(0);
    }
    SqlAggFunction function = find(call);
    if (function == null) {
      if (clause != null) {
        throw notAnAggregate(call, clause);
      }
      return null;
    } else if (ignoreNulls && !function.allowsNullTreatment()) {
      throw Positions.error(
          SqlState.WINDOW_ERROR, function.getName() + " does not take IGNORE NULLS", call);
    }
    boolean distinct = call.getFunctionQuantifier() != null;
    List<SqlNode> arguments = arguments(call, function, order);
    return new AggregateSyntax(
        whole, function, arguments, distinct, ignoreNulls, order, filter, window);
  }

  static SqlError notAnAggregate(SqlCall call, String clause) {
    return Positions.error(
        SqlState.WRONG_OBJECT_TYPE,
        call.getOperator().getName() + " is not an aggregate, so it cannot have " + clause,
        call);
  }

  /** With two arguments or more, MIN and MAX are SQLite's LEAST and GREATEST. */
  private static @Nullable SqlAggFunction find(SqlCall call) {
    SqlIdentifier name = call.getOperator().getNameAsId();
    SqlAggFunction function = name.isSimple() ? AggregateOperators.find(name.getSimple()) : null;
    boolean scalar =
        function != null
            && call.operandCount() > 1
            && (function.getName().equals("MIN") || function.getName().equals("MAX"));
    return scalar ? null : function;
  }

  private static List<SqlNode> arguments(
      SqlCall call, SqlAggFunction function, List<SortKey> order) {
    List<SqlNode> given = call.getOperandList();
    if (function.getKind() == SqlKind.COUNT && given.size() == 1) {
      if (given.get(0) instanceof SqlIdentifier name && name.isStar() && name.names.size() == 1) {
        return List.of();
      } else if (given.get(0).getKind() == SqlKind.ROW && call.getFunctionQuantifier() != null) {
        return Syntax.parts(given.get(0));
      }
    }
    return ORDERED_SET.contains(function.getName()) && order.size() == 1
        ? Namespace.concat(List.of(order.get(0).value()), given)
        : given;
  }

  /**
   * The query whose rows the call aggregates: the innermost one that its arguments name a column
   * of, which need not be the one that it is written in.
   */
  Scope owner(Scope scope) {
    if (scope.environment.outer() == null) {
      return scope;
    }
    Set<Scope> named = new HashSet<>();
    Syntax.contains(
        scope.environment.context(),
        whole,
        node -> {
          if (node instanceof SqlIdentifier name && !name.isStar()) {
            Scope.Reference column = scope.find(name);
            named.add(column == null ? scope : column.scope());
          } else if (node.isA(SqlKind.QUERY)) {
            named.add(scope);
          }
          return false;
        });
    for (Scope owner = scope; owner != null; owner = owner.environment.outer()) {
      if (named.contains(owner)) {
        return owner;
      }
    }
    return scope;
  }

  /** The arguments, converted to the function's parameters. */
  List<RexNode> bindArguments(ExpressionBinder binder) {
    List<RexNode> values = binder.bindAll(arguments);
    if (!(function instanceof AggregateOperator operator)) {
      return values;
    }
    List<DataType> types = operator.parameterTypes(typesOf(values));
    List<RexNode> converted = new ArrayList<>();
    for (int i = 0; i < values.size(); i++) {
      binder.context.parameters.suggest(values.get(i), types.get(i));
      converted.add(RexCalls.cast(values.get(i), types.get(i)));
    }
    return converted;
  }

  RelDataType resultType(List<RexNode> values) {
    return function instanceof AggregateOperator operator
        ? operator.resultType(typesOf(values))
        : TypeFactory.toRelType(DataType.BIGINT, false);
  }

  private static List<DataType> typesOf(List<RexNode> values) {
    return values.stream().map(RexCalls::typeOf).toList();
  }
}
