package io.atll.sql.expression;

import io.atll.sql.vector.Batch;
import io.atll.sql.vector.Vector;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** {@code COALESCE}: the first operand that is not NULL. */
public final class Coalesce extends Operation {
  private Coalesce(List<Expression> operands) {
    super(operands.get(0).type(), operands, true);
  }

  public static Expression of(List<Expression> operands) {
    return new Coalesce(Branches.unify(operands));
  }

  @Override
  public @Nullable Object evaluate(@Nullable Object[] row, EvaluationContext context) {
    for (Expression operand : operands) {
      Object value = operand.evaluate(row, context);
      if (value != null) {
        return value;
      }
    }
    return null;
  }

  @Override
  Vector compute(Batch batch, EvaluationContext context) {
    Branches branches = new Branches(type(), batch.size());
    Undecided undecided = new Undecided(batch);
    for (int i = 0; i < operands.size() && !undecided.isEmpty(); i++) {
      Vector part = operands.get(i).evaluate(undecided.rows(), context);
      branches.add(part, undecided);
      if (part.nulls() == null) {
        break;
      }
      undecided.keep(IntStream.range(0, part.size()).filter(part::isNull).toArray());
    }
    return branches.build();
  }

  @Override
  public String describe(List<String> inputNames) {
    return describeCall("coalesce", inputNames);
  }
}
