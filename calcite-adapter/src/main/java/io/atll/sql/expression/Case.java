package io.atll.sql.expression;

import io.atll.sql.vector.Batch;
import io.atll.sql.vector.Vector;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code CASE}. Its operands are a condition and a result in turn, and last the ELSE. */
public final class Case extends Operation {
  private final int last;

  private Case(List<Expression> operands) {
    super(operands.get(1).type(), operands, true);
    this.last = operands.size() - 1;
  }

  public static Expression of(List<Expression> operands) {
    List<Expression> results = new ArrayList<>();
    for (int i = 1; i < operands.size(); i += 2) {
      results.add(operands.get(i));
    }
    results.add(operands.get(operands.size() - 1));
    List<Expression> unified = Branches.unify(results);
    List<Expression> converted = new ArrayList<>();
    for (int i = 0; i < unified.size(); i++) {
      if (i < unified.size() - 1) {
        converted.add(Cast.toCondition(operands.get(2 * i)));
      }
      converted.add(unified.get(i));
    }
    return new Case(converted);
  }

  @Override
  public @Nullable Object evaluate(@Nullable Object[] row, EvaluationContext context) {
    for (int i = 0; i < last; i += 2) {
      if (operands.get(i).test(row, context)) {
        return operands.get(i + 1).evaluate(row, context);
      }
    }
    return operands.get(last).evaluate(row, context);
  }

  @Override
  Vector compute(Batch batch, EvaluationContext context) {
    Branches branches = new Branches(type(), batch.size());
    Undecided undecided = new Undecided(batch);
    for (int i = 0; i < last && !undecided.isEmpty(); i += 2) {
      int[] chosen = operands.get(i).filter(undecided.rows(), context);
      if (chosen.length > 0) {
        Vector part = operands.get(i + 1).evaluate(undecided.rows().select(chosen), context);
        branches.add(part, undecided, chosen);
        undecided.remove(chosen);
      }
    }
    if (!undecided.isEmpty()) {
      branches.add(operands.get(last).evaluate(undecided.rows(), context), undecided);
    }
    return branches.build();
  }

  @Override
  public String describe(List<String> inputNames) {
    StringBuilder text = new StringBuilder("CASE");
    for (int i = 0; i <= last; i++) {
      text.append(i == last ? " ELSE " : i % 2 == 0 ? " WHEN " : " THEN ");
      text.append(operands.get(i).describe(inputNames));
    }
    return text.append(" END").toString();
  }
}
