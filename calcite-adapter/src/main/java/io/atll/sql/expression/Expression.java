package io.atll.sql.expression;

import io.atll.sql.type.DataType;
import io.atll.sql.vector.Batch;
import io.atll.sql.vector.LongVector;
import io.atll.sql.vector.Selection;
import io.atll.sql.vector.Vector;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A computation over the columns of a row. Immutable and thread-safe.
 *
 * <p>The row and batch forms agree: they give the same values, and a batch fails if and only if one
 * of its rows would. Conditional expressions evaluate a branch only for the rows that reach it.
 */
public interface Expression {
  DataType type();

  @Nullable Object evaluate(@Nullable Object[] row, EvaluationContext context);

  Vector evaluate(Batch batch, EvaluationContext context);

  /** SQL text for EXPLAIN, given the names of the input's columns. */
  String describe(List<String> inputNames);

  /** The value of an expression that reads no column. */
  default @Nullable Object evaluate(EvaluationContext context) {
    return evaluate(Operation.NO_ROW, context);
  }

  /** Whether a condition is TRUE, rather than FALSE or NULL. */
  default boolean test(@Nullable Object[] row, EvaluationContext context) {
    return evaluate(row, context) instanceof Boolean truth && truth;
  }

  /** The ascending positions of the rows for which a condition is TRUE. */
  default int[] filter(Batch batch, EvaluationContext context) {
    return Selection.whereTrue((LongVector) evaluate(batch, context));
  }

  /** Whether the value is the same for all the rows of a batch, so that one evaluation will do. */
  default boolean isScalar() {
    return false;
  }

  /** Whether several threads of one execution may evaluate it at once, for rows in any order. */
  default boolean isShareable() {
    return true;
  }
}
