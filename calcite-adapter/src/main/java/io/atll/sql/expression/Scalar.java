package io.atll.sql.expression;

import io.atll.sql.vector.Batch;
import io.atll.sql.vector.Vector;

/** A leaf that reads no column. */
public sealed interface Scalar extends Expression permits Constant, Parameter, Correlation {
  @Override
  default Vector evaluate(Batch batch, EvaluationContext context) {
    return Vector.constant(type(), evaluate(context), batch.size());
  }

  @Override
  default boolean isScalar() {
    return true;
  }
}
