package io.atll.sql.plan.physical;

import io.atll.sql.error.SqlError;
import io.atll.sql.expression.EvaluationContext;
import io.atll.sql.expression.Expression;
import io.atll.sql.type.DataType;
import io.atll.sql.vector.Batch;
import io.atll.sql.vector.LongVector;
import io.atll.sql.vector.Selection;
import io.atll.sql.vector.Vector;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A condition tried early, ahead of joins that may be its guards. Where it fails, the rows pass:
 * the condition itself follows those joins, and fails there if such a row gets that far.
 */
record Prescreen(Expression condition) implements Expression {
  @Override
  public DataType type() {
    return DataType.BOOLEAN;
  }

  @Override
  public @Nullable Object evaluate(@Nullable Object[] row, EvaluationContext context) {
    try {
      return condition.test(row, context);
    } catch (SqlError e) {
      rethrowUnlessBadData(e);
      return true;
    }
  }

  @Override
  public Vector evaluate(Batch batch, EvaluationContext context) {
    long[] truths = Selection.truths(filter(batch, context), batch.size());

    return new LongVector(DataType.BOOLEAN, truths, null, batch.size());
  }

  @Override
  public int[] filter(Batch batch, EvaluationContext context) {
    try {
      return condition.filter(batch, context);
    } catch (SqlError e) {
      rethrowUnlessBadData(e);
      return Selection.range(0, batch.size());
    }
  }

  @Override
  public boolean isShareable() {
    return condition.isShareable();
  }

  @Override
  public String describe(List<String> inputNames) {
    return "prescreen(" + condition.describe(inputNames) + ")";
  }

  private static void rethrowUnlessBadData(SqlError error) {
    if (!error.state().isBadData()) {
      throw error;
    }
  }
}
