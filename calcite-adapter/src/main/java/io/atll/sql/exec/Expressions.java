package io.atll.sql.exec;

import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.expression.ColumnReference;
import io.atll.sql.expression.EvaluationContext;
import io.atll.sql.expression.Expression;
import io.atll.sql.type.DataType;
import io.atll.sql.vector.Batch;
import io.atll.sql.vector.Vector;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Evaluates lists of expressions. */
public final class Expressions {
  private Expressions() {}

  public static List<DataType> types(List<Expression> expressions) {
    return expressions.stream().map(Expression::type).toList();
  }

  /** Whether several threads may evaluate them all at once. */
  public static boolean areShareable(List<Expression> expressions) {
    for (Expression expression : expressions) {
      if (!expression.isShareable()) {
        return false;
      }
    }
    return true;
  }

  /** A reference to each column of a row of these types. */
  public static List<Expression> references(List<DataType> types) {
    List<Expression> references = new ArrayList<>();
    for (DataType type : types) {
      references.add(new ColumnReference(references.size(), type));
    }
    return references;
  }

  /** A column for each expression. */
  public static Batch evaluate(
      List<Expression> expressions, Batch rows, EvaluationContext context) {
    Vector[] columns = new Vector[expressions.size()];
    for (int i = 0; i < columns.length; i++) {
      columns[i] = expressions.get(i).evaluate(rows, context);
    }
    return Batch.of(rows.size(), columns);
  }

  /** The value of an expression, or null if it is past the range of its type. */
  public static @Nullable Object withinRange(
      Expression expression, @Nullable Object[] row, EvaluationContext context) {
    try {
      return expression.evaluate(row, context);
    } catch (SqlError e) {
      if (e.state() == SqlState.NUMBER_OUT_OF_RANGE
          || e.state() == SqlState.DATETIME_OUT_OF_RANGE) {
        return null;
      }
      throw e;
    }
  }

  /** A value for each expression. */
  public static @Nullable Object[] evaluate(
      List<Expression> expressions, @Nullable Object[] row, EvaluationContext context) {
    @Nullable Object[] values = new Object[expressions.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = expressions.get(i).evaluate(row, context);
    }
    return values;
  }
}
