package io.atll.sql.dialect;

import io.atll.sql.catalog.Routine;
import io.atll.sql.catalog.Sequence;
import io.atll.sql.expression.Call;
import io.atll.sql.expression.Cast;
import io.atll.sql.expression.ColumnReference;
import io.atll.sql.expression.Comparison;
import io.atll.sql.expression.Constant;
import io.atll.sql.expression.Correlation;
import io.atll.sql.expression.Expression;
import io.atll.sql.expression.Let;
import io.atll.sql.expression.Parameter;
import io.atll.sql.function.Builtin;
import io.atll.sql.function.CatalogCalls;
import io.atll.sql.type.DataType;
import io.atll.sql.type.Values;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.jspecify.annotations.Nullable;

/**
 * Builds typed {@code RexNode}s, and fails with 42xxx where the operands do not fit.
 *
 * <p>A call's type depends only on its operands' types and on those for which {@link #isLiteral}
 * holds. Comparisons get their conversions as visible casts, since the planner makes keys from
 * their two sides; all other conversions are added by the {@link ExpressionCompiler}.
 */
public final class RexCalls {
  /** Thread-safe. Its {@code makeCast} folds literals by Calcite's rules: use {@link #cast}. */
  public static final RexBuilder BUILDER = new RexBuilder(TypeFactory.INSTANCE);

  private static final Set<SqlKind> NEVER_NULL =
      EnumSet.of(
          SqlKind.IS_NULL,
          SqlKind.IS_NOT_NULL,
          SqlKind.IS_TRUE,
          SqlKind.IS_NOT_TRUE,
          SqlKind.IS_FALSE,
          SqlKind.IS_NOT_FALSE,
          SqlKind.IS_DISTINCT_FROM,
          SqlKind.IS_NOT_DISTINCT_FROM);

  private static final Set<SqlKind> ON_CONDITIONS =
      EnumSet.of(
          SqlKind.AND,
          SqlKind.OR,
          SqlKind.NOT,
          SqlKind.IS_TRUE,
          SqlKind.IS_NOT_TRUE,
          SqlKind.IS_FALSE,
          SqlKind.IS_NOT_FALSE);

  private RexCalls() {}

  public static DataType typeOf(RexNode node) {
    return TypeFactory.toDataType(node.getType());
  }

  public static RexNode literal(@Nullable Object value) {
    return literal(value, Values.typeOf(value));
  }

  /** A literal of a boxed value that is of the type. */
  public static RexNode literal(@Nullable Object value, DataType type) {
    return Literals.toRex(value, type);
  }

  /** Whether a node is a literal, or a cast or the negation of one. */
  public static boolean isLiteral(RexNode node) {
    return node instanceof RexLiteral
        || ((node.isA(SqlKind.CAST) || node.isA(SqlKind.MINUS_PREFIX))
            && isLiteral(((RexCall) node).getOperands().get(0)));
  }

  public static RexNode parameter(int index, DataType type) {
    return BUILDER.makeDynamicParam(TypeFactory.toRelType(type, true), index);
  }

  public static RexNode cast(RexNode operand, DataType type) {
    return convert(operand, Cast.of(standIn(operand), type));
  }

  /** The operand as a BOOLEAN. */
  public static RexNode condition(RexNode operand) {
    return convert(operand, Cast.toCondition(standIn(operand)));
  }

  /** A call of a built-in function. */
  public static RexNode call(String name, List<RexNode> operands) {
    Builtin builtin = Operators.builtin(name);
    Expression bound = builtin.bind(standIns(operands));
    boolean deterministic = !(bound instanceof Call call && call.isVolatile());
    return make(new ScalarOperator(builtin.name(), deterministic, builtin::bind), bound, operands);
  }

  /** A call of one of {@code SqlStdOperatorTable}'s operators. Comparisons may be of two ROWs. */
  public static RexNode call(SqlOperator operator, List<RexNode> operands) {
    SqlKind kind = operator.getKind();
    if (RowComparisons.applies(kind, operands)) {
      return RowComparisons.expand(operator, operands);
    }
    List<RexNode> converted = new ArrayList<>(operands);
    if (SqlKind.BINARY_COMPARISON.contains(kind)) {
      Expression left = standIn(operands.get(0));
      Expression right = standIn(operands.get(1));
      converted.set(0, convert(operands.get(0), Comparison.comparable(left, right)));
      converted.set(1, convert(operands.get(1), Comparison.comparable(right, left)));
    } else if (ON_CONDITIONS.contains(kind)) {
      converted.replaceAll(RexCalls::condition);
    }
    return make(operator, Operators.bind(operator, standIns(converted)), converted);
  }

  public static RexNode call(SqlOperator operator, RexNode... operands) {
    return call(operator, List.of(operands));
  }

  /**
   * An expression that uses a value several times, but evaluates it once.
   *
   * @param body builds the expression from what stands for the value; it must not pass that on into
   *     the body of another {@code once}
   */
  public static RexNode once(RexNode value, UnaryOperator<RexNode> body) {
    if (RexFacts.isDeterministic(value)) {
      return body.apply(value);
    }
    DataType type = typeOf(value);
    RexNode it = call(new ScalarOperator("it", false, none -> new Let.Value(type)));
    return call(
        new ScalarOperator("let", false, both -> new Let(both.get(0), both.get(1))),
        value,
        body.apply(it));
  }

  public static RexNode nextValue(Sequence sequence) {
    String name = "nextval#" + sequence.id();
    return call(new ScalarOperator(name, false, none -> CatalogCalls.nextValue(sequence)));
  }

  public static RexNode currentValue(Sequence sequence) {
    String name = "currval#" + sequence.id();
    return call(new ScalarOperator(name, false, none -> CatalogCalls.currentValue(sequence)));
  }

  public static RexNode routine(Routine routine, List<RexNode> operands) {
    String name = "sys." + routine.name();
    return call(
        new ScalarOperator(name, false, given -> CatalogCalls.routine(routine, given)), operands);
  }

  private static RexNode make(SqlOperator operator, Expression bound, List<RexNode> operands) {
    SqlKind kind = operator.getKind();
    boolean strict =
        SqlKind.BINARY_COMPARISON.contains(kind)
            || SqlKind.BINARY_ARITHMETIC.contains(kind)
            || ON_CONDITIONS.contains(kind);
    boolean nullable =
        !NEVER_NULL.contains(kind)
            && (!strict || operands.stream().anyMatch(operand -> operand.getType().isNullable()));
    return BUILDER.makeCall(TypeFactory.toRelType(bound.type(), nullable), operator, operands);
  }

  /** The node as the type of an expression that was converted from its stand-in. */
  private static RexNode convert(RexNode node, Expression converted) {
    DataType type = converted.type();
    if (typeOf(node).equals(type)) {
      return node;
    } else if (converted instanceof Constant constant) {
      return literal(constant.value(), type);
    }
    return BUILDER.makeAbstractCast(
        TypeFactory.toRelType(type, node.getType().isNullable()), node, false);
  }

  private static List<Expression> standIns(List<RexNode> nodes) {
    return nodes.stream().map(RexCalls::standIn).toList();
  }

  /** An expression that is typed as the node will be, without compiling all that lies below. */
  private static Expression standIn(RexNode node) {
    if (isLiteral(node)) {
      return ExpressionCompiler.compile(node);
    } else if (node instanceof RexDynamicParam parameter) {
      return new Parameter(parameter.getIndex(), typeOf(node));
    }
    return RexFacts.isFixed(node)
        ? new Correlation(0, typeOf(node))
        : new ColumnReference(0, typeOf(node));
  }
}
