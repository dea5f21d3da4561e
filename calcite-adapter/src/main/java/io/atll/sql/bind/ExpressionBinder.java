package io.atll.sql.bind;

import io.atll.sql.catalog.Names;
import io.atll.sql.catalog.Routine;
import io.atll.sql.catalog.Schema;
import io.atll.sql.catalog.Sequence;
import io.atll.sql.dialect.RexCalls;
import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.function.Functions;
import io.atll.sql.parse.CastTarget;
import io.atll.sql.parse.Constant;
import io.atll.sql.parse.Positions;
import io.atll.sql.type.DataType;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlUnresolvedFunction;
import org.jspecify.annotations.Nullable;

/** Binds expressions in one scope. Their types and conversions come from {@link RexCalls}. */
final class ExpressionBinder {
  final Scope scope;
  final Context context;

  private final SelectList aliases;
  private final @Nullable Windows windows;

  ExpressionBinder(Scope scope) {
    this(scope, SelectList.EMPTY, null);
  }

  /**
   * A binder for a clause of a SELECT.
   *
   * @param aliases what a name means that is no column of the scope
   * @param windows null where window functions are not allowed
   */
  ExpressionBinder(Scope scope, SelectList aliases, @Nullable Windows windows) {
    this.scope = scope;
    this.context = scope.environment.context();
    this.aliases = aliases;
    this.windows = windows;
  }

  ExpressionBinder withoutWindows() {
    return new ExpressionBinder(scope, aliases, null);
  }

  RexNode bind(SqlNode node) {
    try {
      context.enter();
      int key = scope.grouping == null ? -1 : scope.grouping.positionOfKey(node);
      RexNode bound = key >= 0 ? scope.value(scope, key) : term(node);
      context.leave();
      return bound;
    } catch (SqlError e) {
      throw Positions.locate(e, node.getParserPosition());
    }
  }

  /** Binds an expression of a table's definition. */
  RexNode withoutSubqueries(SqlNode node) {
    if (Syntax.contains(context, node, part -> part.isA(SqlKind.QUERY))) {
      throw Positions.error(
          SqlState.UNSUPPORTED, "A subquery is not allowed in " + scope.clause, node);
    }
    return bind(node);
  }

  List<RexNode> bindAll(List<SqlNode> nodes) {
    List<RexNode> bound = new ArrayList<>(nodes.size());
    for (SqlNode node : nodes) {
      bound.add(bind(node));
    }
    return bound;
  }

  RexNode condition(SqlNode node) {
    RexNode value = bind(node);
    context.parameters.suggest(value, DataType.BOOLEAN);
    try {
      return RexCalls.condition(value);
    } catch (SqlError e) {
      throw Positions.locate(e, node.getParserPosition());
    }
  }

  RexNode cast(SqlNode node, DataType type) {
    RexNode value = bind(node);
    context.parameters.suggest(value, type);
    try {
      return RexCalls.cast(value, type);
    } catch (SqlError e) {
      throw Positions.locate(e, node.getParserPosition());
    }
  }

  private RexNode term(SqlNode node) {
    if (node instanceof Constant constant) {
      return RexCalls.literal(constant.value());
    } else if (node instanceof SqlIdentifier name) {
      return column(name);
    } else if (node instanceof SqlDynamicParam parameter) {
      return context.parameters.bind(parameter.getIndex());
    } else if (node.isA(SqlKind.QUERY)) {
      return Subqueries.scalar(scope, node);
    }
    SqlCall call = (SqlCall) node;
    AggregateSyntax aggregate = AggregateSyntax.of(call);
    if (aggregate != null) {
      return aggregate(aggregate);
    }
    return switch (call.getKind()) {
      case CAST -> cast(call.operand(0), call.<CastTarget>operand(1).type());
      case NOT -> RexCalls.call(call.getOperator(), condition(call.operand(0)));
      case AND, OR ->
          Algebra.junction(
              call.getOperator(), call.getOperandList().stream().map(this::condition).toList());
      case EXISTS -> Subqueries.exists(scope, call.operand(0));
      case ROW ->
          throw new SqlError(SqlState.TYPE_MISMATCH, "A row of values can only be compared");
      case DEFAULT ->
          throw new SqlError(SqlState.SYNTAX_ERROR, "DEFAULT can only be a whole value to store");
      default -> {
        if (call.getOperator() instanceof SqlUnresolvedFunction function) {
          yield function(function.getNameAsId(), call);
        }
        yield Predicates.isOne(call) ? new Predicates(this).bind(call) : operation(call);
      }
    };
  }

  private RexNode column(SqlIdentifier name) {
    if (name.isStar()) {
      throw new SqlError(SqlState.SYNTAX_ERROR, "* is not allowed here");
    }
    SqlNode aliased = aliases.aliasFor(name, scope);
    return aliased != null
        ? new ExpressionBinder(scope, SelectList.EMPTY, windows).bind(aliased)
        : scope.value(scope.resolve(name), name);
  }

  private RexNode operation(SqlCall call) {
    SqlOperator operator = call.getOperator();
    List<RexNode> operands = bindAll(call.getOperandList());
    if (SqlKind.BINARY_ARITHMETIC.contains(operator.getKind())) {
      for (int side = 0; side < 2; side++) {
        DataType other = RexCalls.typeOf(operands.get(1 - side));
        if (other.kind().isNumeric()) {
          context.parameters.suggest(operands.get(side), other);
        }
      }
    }
    return RexCalls.call(operator, operands);
  }

  private RexNode aggregate(AggregateSyntax call) {
    if (call.window() != null) {
      if (windows == null) {
        throw new SqlError(
            SqlState.WINDOW_ERROR, "A window function is not allowed here, in " + scope.clause);
      }
      return windows.bind(call, call.window(), withoutWindows());
    } else if (call.function().requiresOver()) {
      throw new SqlError(SqlState.WINDOW_ERROR, call.function().getName() + " needs OVER");
    }
    Scope owner = call.owner(scope);
    if (owner.grouping == null) {
      throw new SqlError(
          SqlState.GROUPING_ERROR, "An aggregate is not allowed here, in " + owner.clause);
    }
    return scope.value(owner, owner.grouping.positionOf(call));
  }

  private RexNode function(SqlIdentifier name, SqlCall call) {
    if (call.getFunctionQuantifier() != null) {
      throw AggregateSyntax.notAnAggregate(call, "DISTINCT");
    }
    String simple = name.names.get(name.names.size() - 1);
    boolean inSys = name.names.size() == 2 && Names.match(name.names.get(0), Schema.SYS);
    Routine routine =
        inSys || (name.isSimple() && Functions.find(simple) == null)
            ? context.catalog.routine(simple)
            : null;
    List<RexNode> arguments = bindAll(call.getOperandList());
    RexNode bound;
    if (routine != null) {
      for (int i = 0; i < Math.min(arguments.size(), routine.parameters().size()); i++) {
        context.parameters.suggest(arguments.get(i), routine.parameters().get(i).type());
      }
      context.callsRoutine = true;
      bound = RexCalls.routine(routine, arguments);
    } else if (name.isSimple() && simple.equalsIgnoreCase("nextval")) {
      bound = RexCalls.nextValue(sequence(call));
    } else if (name.isSimple() && simple.equalsIgnoreCase("currval")) {
      bound = RexCalls.currentValue(sequence(call));
    } else if (name.isSimple() && Functions.find(simple) != null) {
      bound = RexCalls.call(simple, arguments);
    } else {
      throw unknownFunction(name, simple);
    }
    if (bound instanceof RexCall made && !made.getOperator().isDeterministic()) {
      context.countVolatileCall();
    }
    return bound;
  }

  private SqlError unknownFunction(SqlIdentifier name, String simple) {
    Stream<String> known =
        Stream.of(
                Stream.of("count", "sum", "avg"),
                context.catalog.routines().stream().map(Routine::name),
                Stream.of(Functions.Category.values())
                    .flatMap(kind -> Functions.names(kind).stream()))
            .flatMap(names -> names);
    return new SqlError(
        SqlState.UNKNOWN_FUNCTION,
        "Unknown function " + Syntax.text(name) + Suggestions.of(simple, known));
  }

  private Sequence sequence(SqlCall call) {
    if (call.operandCount() == 1
        && call.operand(0) instanceof Constant constant
        && constant.value() instanceof String name) {
      return scope.environment.sequence(name);
    }
    throw new SqlError(
        SqlState.UNKNOWN_FUNCTION,
        call.getOperator().getName() + " takes the name of a sequence, as literal text");
  }
}
