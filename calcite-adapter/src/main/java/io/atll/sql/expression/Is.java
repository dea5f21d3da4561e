package io.atll.sql.expression;

import io.atll.sql.type.DataType;
import io.atll.sql.type.Values;
import io.atll.sql.vector.LongVector;
import io.atll.sql.vector.Vector;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** {@code IS [NOT] NULL}, {@code TRUE} or {@code FALSE}, which is never NULL itself. */
public final class Is extends Call {
  private final @Nullable Boolean wanted;
  private final boolean negated;

  public Is(Expression operand, boolean negated, @Nullable Boolean wanted) {
    super(
        "IS",
        DataType.BOOLEAN,
        List.of(wanted == null ? operand : Cast.toCondition(operand)),
        Mode.LENIENT,
        arguments -> Objects.equals(wanted, arguments.nullable(0)) != negated);
    this.wanted = wanted;
    this.negated = negated;
  }

  @Override
  protected Vector kernel(Inputs inputs) {
    Vector values = inputs.vector(0);
    long[] truths = new long[inputs.size()];
    for (int i = 0; i < truths.length; i++) {
      boolean matches =
          wanted == null
              ? values.isNull(i)
              : !values.isNull(i) && (((LongVector) values).values()[i] != 0) == wanted;
      truths[i] = matches != negated ? 1 : 0;
    }
    return new LongVector(type(), truths, null, truths.length);
  }

  @Override
  Precedence precedence() {
    return Precedence.COMPARISON;
  }

  @Override
  public String describe(List<String> inputNames) {
    return describeOperand(operands.get(0), inputNames)
        + (negated ? " IS NOT " : " IS ")
        + Values.literal(wanted);
  }
}
