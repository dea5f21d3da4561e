package io.atll.sql.exec.subquery;

import io.atll.sql.exec.Execution;
import io.atll.sql.exec.Explain;
import io.atll.sql.exec.Expressions;
import io.atll.sql.exec.Operator;
import io.atll.sql.exec.hash.KeyPair;
import io.atll.sql.expression.ComparisonOperator;
import io.atll.sql.expression.EvaluationContext;
import io.atll.sql.expression.Expression;
import io.atll.sql.type.DataType;
import io.atll.sql.vector.Batch;
import io.atll.sql.vector.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * {@code x IN (...)} and {@code x < SOME (...)}: TRUE if the comparison is for any row of the
 * subquery, else NULL if it is NULL for any, else FALSE.
 */
public final class SomeSubquery extends Subquery {
  private static final int FIRST_BATCH_ROWS = 16;

  private final List<Expression> operands;
  private final ComparisonOperator operator;
  private final Sides sides;
  private final RowComparison comparison;

  /** The operands and the subquery's columns, converted so that their vectors compare. */
  private record Sides(List<Expression> needles, List<Expression> columns) {
    static Sides of(List<Expression> operands, ComparisonOperator operator, List<DataType> types) {
      Sides sides = new Sides(new ArrayList<>(), new ArrayList<>());
      for (Expression column : Expressions.references(types)) {
        Expression operand = operands.get(sides.needles.size());
        KeyPair pair = new KeyPair(operand, column, false);
        // Such a pair's keys keep equality but not order; unconverted, they compare boxed.
        boolean asGiven =
            operator != ComparisonOperator.EQUAL
                && KeyPair.lackCommonNumber(operand.type(), column.type());
        sides.needles.add(asGiven ? operand : pair.left());
        sides.columns.add(asGiven ? column : pair.right());
      }
      return sides;
    }
  }

  /** Takes an operand for each column of the plan; several compare as a row. */
  public SomeSubquery(SubqueryPlan inner, List<Expression> operands, ComparisonOperator operator) {
    this(inner, operands, operator, Sides.of(operands, operator, inner.plan.types()));
  }

  private SomeSubquery(
      SubqueryPlan inner, List<Expression> operands, ComparisonOperator operator, Sides sides) {
    super(inner, DataType.BOOLEAN, sides.needles);
    this.operands = List.copyOf(operands);
    this.operator = operator;
    this.sides = sides;
    this.comparison = new RowComparison(operator);
  }

  @Override
  public String describe(List<String> inputNames) {
    String left = Explain.expressions(operands, inputNames);
    return (operands.size() > 1 ? "(" + left + ")" : left)
        + (operator == ComparisonOperator.EQUAL ? " IN " : " " + operator.symbol() + " SOME ")
        + inner.mention(inputNames);
  }

  @Override
  public Vector evaluate(Batch batch, EvaluationContext context) {
    if (inner.isCorrelated() || batch.size() == 0) {
      return super.evaluate(batch, context);
    }
    Batch needles = Expressions.evaluate(sides.needles, batch, context);
    return candidates((Execution) context).test(needles);
  }

  @Override
  @Nullable Object run(@Nullable Object[] values, Execution execution) {
    Batch needle =
        Batch.ofRow(
            Expressions.types(sides.needles),
            Arrays.copyOfRange(values, inner.bindings.size(), values.length));
    if (!inner.isCorrelated()) {
      return candidates(execution).test(needle).get(0);
    }
    try (Operator rows = open(execution)) {
      Boolean answer = false;
      int wanted = FIRST_BATCH_ROWS;
      for (Batch batch; (batch = rows.next(wanted)) != null; wanted = Operator.more(wanted)) {
        Boolean found = comparison.some(needle, 0, batch);
        if (Boolean.TRUE.equals(found)) {
          return true;
        }
        answer = found == null ? null : answer;
      }
      return answer;
    }
  }

  private Operator open(Execution execution) {
    return inner
        .plan
        .open(execution)
        .map(false, rows -> Expressions.evaluate(sides.columns, rows, execution));
  }

  private Candidates candidates(Execution execution) {
    return (Candidates)
        execution.remember(
            comparison,
            () -> {
              try (Operator rows = open(execution)) {
                List<DataType> types = Expressions.types(sides.columns);
                return new Candidates(comparison, types, rows, execution.workspace());
              }
            });
  }
}
