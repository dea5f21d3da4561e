package io.atll.sql.expression;

import io.atll.sql.type.DataType;
import io.atll.sql.vector.Batch;
import io.atll.sql.vector.Vector;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A column of the input, by position. */
public record ColumnReference(int index, DataType type) implements Expression {
  @Override
  public @Nullable Object evaluate(@Nullable Object[] row, EvaluationContext context) {
    return row[index];
  }

  @Override
  public Vector evaluate(Batch batch, EvaluationContext context) {
    return batch.column(index);
  }

  @Override
  public String describe(List<String> inputNames) {
    return index < inputNames.size() ? inputNames.get(index) : "$" + index;
  }
}
