package io.atll.sql.expression;

import io.atll.sql.type.DataType;
import io.atll.sql.vector.LongVector;
import io.atll.sql.vector.Vector;
import java.util.List;

/** {@code NOT}, which leaves NULL as it is. */
public final class Not extends Call {
  public Not(Expression condition) {
    super(
        "NOT",
        DataType.BOOLEAN,
        List.of(Cast.toCondition(condition)),
        Mode.STRICT,
        arguments -> !(Boolean) arguments.get(0));
  }

  @Override
  protected Vector kernel(Inputs inputs) {
    long[] values = ((LongVector) inputs.vector(0)).values();
    long[] truths = new long[inputs.size()];
    for (int i = 0; i < truths.length; i++) {
      truths[i] = values[i] ^ 1;
    }
    return new LongVector(type(), truths, inputs.nulls(), truths.length);
  }

  @Override
  Precedence precedence() {
    return Precedence.NOT;
  }

  @Override
  public String describe(List<String> inputNames) {
    return "NOT " + describeOperand(operands.get(0), inputNames);
  }
}
