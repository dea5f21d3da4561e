package io.atll.sql.expression;

import io.atll.engine.jit.Seam;
import io.atll.sql.type.DataType;
import io.atll.sql.vector.Batch;
import io.atll.sql.vector.LongVector;
import io.atll.sql.vector.Selection;
import io.atll.sql.vector.Vector;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** A strict call that gives a boolean, and whose kernel selects rows, as a filter wants them. */
public abstract class Condition extends Call {
  private static final BiFunction<Condition, Inputs, int @Nullable []> SELECT =
      Seam.binary(Condition::select);

  protected Condition(String name, List<Expression> operands, Body body) {
    super(name, DataType.BOOLEAN, operands, Mode.STRICT, body);
  }

  /**
   * The positions at which it is TRUE, and perhaps some at which an operand is NULL. As with any
   * kernel, null leaves the batch to the body.
   */
  protected abstract int @Nullable [] select(Inputs inputs);

  @Override
  public final int[] filter(Batch batch, EvaluationContext context) {
    if (batch.size() == 0 || isScalar()) {
      return super.filter(batch, context);
    }
    Inputs inputs = Inputs.of(operands, batch, context);
    int[] selected = inputs.hasNullScalar() ? null : SELECT.apply(this, inputs);
    return selected == null
        ? Selection.whereTrue((LongVector) compute(inputs))
        : Selection.withoutNulls(selected, inputs.nulls());
  }

  @Override
  protected final @Nullable Vector kernel(Inputs inputs) {
    int[] selected = SELECT.apply(this, inputs);
    return selected == null
        ? null
        : new LongVector(
            type(), Selection.truths(selected, inputs.size()), inputs.nulls(), inputs.size());
  }
}
