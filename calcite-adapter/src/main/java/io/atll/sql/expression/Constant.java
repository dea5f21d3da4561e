package io.atll.sql.expression;

import io.atll.sql.type.DataType;
import io.atll.sql.type.Values;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A boxed value of a type. */
public record Constant(@Nullable Object value, DataType type) implements Scalar {
  public static Constant of(@Nullable Object value) {
    return new Constant(value, Values.typeOf(value));
  }

  @Override
  public @Nullable Object evaluate(@Nullable Object[] row, EvaluationContext context) {
    return value;
  }

  @Override
  public String describe(List<String> inputNames) {
    return Values.describe(value);
  }
}
