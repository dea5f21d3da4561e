package io.atll.sql.expression;

import io.atll.sql.type.DataType;
import io.atll.sql.vector.Batch;
import io.atll.sql.vector.Vector;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates a value once for a body that reads it several times, as {@code CASE random() WHEN ...}
 * must. The body sees the value as one more column, after the last.
 */
public final class Let extends Operation {
  /** The value of the innermost enclosing {@link Let}. */
  public record Value(DataType type) implements Expression {
    @Override
    public @Nullable Object evaluate(@Nullable Object[] row, EvaluationContext context) {
      return row[row.length - 1];
    }

    @Override
    public Vector evaluate(Batch batch, EvaluationContext context) {
      return batch.column(batch.width() - 1);
    }

    @Override
    public String describe(List<String> inputNames) {
      return "it";
    }
  }

  public Let(Expression value, Expression body) {
    super(body.type(), List.of(value, body), true);
  }

  @Override
  public @Nullable Object evaluate(@Nullable Object[] row, EvaluationContext context) {
    @Nullable Object[] extended = Arrays.copyOf(row, row.length + 1, Object[].class);
    extended[row.length] = operands.get(0).evaluate(row, context);
    return operands.get(1).evaluate(extended, context);
  }

  @Override
  Vector compute(Batch batch, EvaluationContext context) {
    Vector value = operands.get(0).evaluate(batch, context);
    return operands.get(1).evaluate(batch.beside(Batch.of(batch.size(), value)), context);
  }

  @Override
  public String describe(List<String> inputNames) {
    return describeCall("let", inputNames);
  }
}
