package io.atll.sql.expression;

import io.atll.sql.type.DataType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A value of an outer query's current row, which that query put in a slot of the context. */
public record Correlation(int slot, DataType type) implements Scalar {
  @Override
  public @Nullable Object evaluate(@Nullable Object[] row, EvaluationContext context) {
    return context.correlation(slot);
  }

  @Override
  public String describe(List<String> inputNames) {
    return "outer" + slot;
  }
}
