package io.atll.sql.exec.subquery;

import io.atll.sql.exec.Binding;
import io.atll.sql.exec.Columns;
import io.atll.sql.exec.Execution;
import io.atll.sql.exec.Expressions;
import io.atll.sql.expression.EvaluationContext;
import io.atll.sql.expression.Expression;
import io.atll.sql.type.DataType;
import io.atll.sql.vector.Batch;
import io.atll.sql.vector.Vector;
import io.atll.sql.vector.VectorBuilder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An expression that runs a plan for each outer row. Its arguments are the values of the bindings
 * and then any operands, and it remembers its answers to the latest arguments.
 */
abstract class Subquery implements Expression {
  private static final int MOST_ANSWERS = 4096;
  private static final int LONGEST_REMEMBERED_TEXT = 256;
  private static final Object[] NO_ARGUMENTS = {};

  final SubqueryPlan inner;
  private final DataType type;
  private final List<Expression> arguments;

  Subquery(SubqueryPlan inner, DataType type, List<Expression> operands) {
    this.inner = inner;
    this.type = type;
    this.arguments = Columns.concat(Binding.values(inner.bindings), operands);
  }

  /** Runs the plan, whose slots are filled. */
  abstract @Nullable Object run(@Nullable Object[] values, Execution execution);

  @Override
  public final DataType type() {
    return type;
  }

  @Override
  public final boolean isShareable() {
    return false;
  }

  @Override
  public final boolean isScalar() {
    return arguments.isEmpty();
  }

  @Override
  public @Nullable Object evaluate(@Nullable Object[] row, EvaluationContext context) {
    return answer(Expressions.evaluate(arguments, row, context), (Execution) context);
  }

  @Override
  public Vector evaluate(Batch batch, EvaluationContext context) {
    Execution execution = (Execution) context;
    if (isScalar() && batch.size() > 0) {
      return Vector.constant(type, answer(NO_ARGUMENTS, execution), batch.size());
    }
    Batch values = Expressions.evaluate(arguments, batch, context);
    VectorBuilder answers = new VectorBuilder(type, batch.size());
    for (int i = 0; i < batch.size(); i++) {
      answers.append(answer(values.row(i), execution));
    }
    return answers.build();
  }

  private @Nullable Object answer(@Nullable Object[] values, Execution execution) {
    Map<List<@Nullable Object>, @Nullable Object> known =
        ((Answers) execution.remember(this, Answers::new)).byArguments;
    List<@Nullable Object> key = Arrays.asList(values);
    Object answer = known.get(key);
    if (answer != null || known.containsKey(key)) {
      return answer;
    }
    execution.checkCancelled();
    Binding.set(inner.bindings, values, execution);
    answer = run(values, execution);
    if (isScalar() || (inner.repeatable && isSmall(answer) && areSmall(values))) {
      if (known.size() == MOST_ANSWERS) {
        known.clear();
      }
      known.put(key, answer);
    }
    return answer;
  }

  private static boolean areSmall(@Nullable Object[] values) {
    for (Object value : values) {
      if (!isSmall(value)) {
        return false;
      }
    }
    return true;
  }

  private static boolean isSmall(@Nullable Object value) {
    return value instanceof String text
        ? text.length() <= LONGEST_REMEMBERED_TEXT
        : !(value instanceof byte[]);
  }

  private static final class Answers {
    final Map<List<@Nullable Object>, @Nullable Object> byArguments = new HashMap<>();
  }
}
