package io.atll.sql.expression;

import io.atll.sql.type.DataType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A {@code ?}, counted from 0. The value bound to it must be of the type. */
public record Parameter(int index, DataType type) implements Scalar {
  @Override
  public @Nullable Object evaluate(@Nullable Object[] row, EvaluationContext context) {
    return context.parameter(index);
  }

  @Override
  public String describe(List<String> inputNames) {
    return "?" + (index + 1);
  }
}
