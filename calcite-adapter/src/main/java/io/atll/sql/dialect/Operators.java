package io.atll.sql.dialect;

import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.expression.Arithmetic;
import io.atll.sql.expression.ArithmeticOperator;
import io.atll.sql.expression.Case;
import io.atll.sql.expression.Comparison;
import io.atll.sql.expression.ComparisonOperator;
import io.atll.sql.expression.Expression;
import io.atll.sql.expression.Is;
import io.atll.sql.expression.Junction;
import io.atll.sql.expression.Not;
import io.atll.sql.function.Builtin;
import io.atll.sql.function.Functions;
import java.util.List;
import org.apache.calcite.sql.SqlOperator;

/** What each of Calcite's operators means. */
final class Operators {
  private Operators() {}

  static Builtin builtin(String name) {
    Builtin builtin = Functions.find(name);
    if (builtin == null) {
      throw new SqlError(SqlState.UNKNOWN_FUNCTION, "Unknown function " + name);
    }
    return builtin;
  }

  static Expression bind(SqlOperator operator, List<Expression> operands) {
    if (operator instanceof ScalarOperator scalar) {
      return scalar.bind(operands);
    }
    return switch (operator.getKind()) {
      case AND -> Junction.and(operands);
      case OR -> Junction.or(operands);
      case NOT -> new Not(operands.get(0));
      case CASE -> Case.of(operands);
      case EQUALS -> compare(ComparisonOperator.EQUAL, operands);
      case NOT_EQUALS -> compare(ComparisonOperator.NOT_EQUAL, operands);
      case LESS_THAN -> compare(ComparisonOperator.LESS, operands);
      case LESS_THAN_OR_EQUAL -> compare(ComparisonOperator.LESS_OR_EQUAL, operands);
      case GREATER_THAN -> compare(ComparisonOperator.GREATER, operands);
      case GREATER_THAN_OR_EQUAL -> compare(ComparisonOperator.GREATER_OR_EQUAL, operands);
      case IS_NOT_DISTINCT_FROM -> Comparison.notDistinct(operands.get(0), operands.get(1));
      case IS_DISTINCT_FROM -> new Not(Comparison.notDistinct(operands.get(0), operands.get(1)));
      case IS_NULL -> new Is(operands.get(0), false, null);
      case IS_NOT_NULL -> new Is(operands.get(0), true, null);
      case IS_TRUE -> new Is(operands.get(0), false, true);
      case IS_NOT_TRUE -> new Is(operands.get(0), true, true);
      case IS_FALSE -> new Is(operands.get(0), false, false);
      case IS_NOT_FALSE -> new Is(operands.get(0), true, false);
      case PLUS -> compute(ArithmeticOperator.ADD, operands);
      case MINUS -> compute(ArithmeticOperator.SUBTRACT, operands);
      case TIMES -> compute(ArithmeticOperator.MULTIPLY, operands);
      case DIVIDE -> compute(ArithmeticOperator.DIVIDE, operands);
      case MOD -> compute(ArithmeticOperator.REMAINDER, operands);
      case MINUS_PREFIX -> Arithmetic.negate(operands.get(0));
      case PLUS_PREFIX -> operands.get(0);
      default -> builtin(operator.getName()).bind(operands);
    };
  }

  private static Expression compare(ComparisonOperator operator, List<Expression> operands) {
    return Comparison.of(operator, operands.get(0), operands.get(1));
  }

  private static Expression compute(ArithmeticOperator operator, List<Expression> operands) {
    return Arithmetic.of(operator, operands.get(0), operands.get(1));
  }
}
