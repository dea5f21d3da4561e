package io.atll.sql.expression;

import io.atll.engine.jit.Seam;
import io.atll.sql.vector.Batch;
import io.atll.sql.vector.Vector;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * A call's operands, evaluated for one batch: a scalar as one boxed value, any other as a vector.
 */
public final class Inputs {
  private static final BiFunction<Inputs, Batch, Inputs> EVALUATE = Seam.binary(Inputs::evaluate);

  private final List<Expression> operands;
  private final EvaluationContext context;
  private final int size;
  private final @Nullable Object[] scalars;
  private final @Nullable Vector[] vectors;

  private Inputs(List<Expression> operands, Batch batch, EvaluationContext context) {
    this.operands = operands;
    this.context = context;
    this.size = batch.size();
    this.scalars = new Object[operands.size()];
    this.vectors = new Vector[operands.size()];
  }

  static Inputs of(List<Expression> operands, Batch batch, EvaluationContext context) {
    return EVALUATE.apply(new Inputs(operands, batch, context), batch);
  }

  private Inputs evaluate(Batch batch) {
    for (int i = 0; i < vectors.length; i++) {
      Expression operand = operands.get(i);
      if (operand.isScalar()) {
        scalars[i] = operand.evaluate(context);
      } else {
        vectors[i] = operand.evaluate(batch, context);
      }
    }
    return this;
  }

  public EvaluationContext context() {
    return context;
  }

  /** How many operands there are. */
  public int count() {
    return vectors.length;
  }

  /** How many rows there are. */
  public int size() {
    return size;
  }

  /** An operand's one value; null if it varies by row or is NULL. */
  public @Nullable Object scalar(int index) {
    return scalars[index];
  }

  /** An operand's value for each row. */
  public Vector vector(int index) {
    Vector vector = vectors[index];
    return vector != null
        ? vector
        : Vector.constant(operands.get(index).type(), scalars[index], size);
  }

  /** True for the rows where any operand that varies is NULL; no array if there is no such row. */
  public boolean @Nullable [] nulls() {
    boolean[] any = null;
    for (Vector vector : vectors) {
      boolean[] nulls = vector == null ? null : vector.nulls();
      if (any == null) {
        any = nulls;
      } else if (nulls != null) {
        boolean[] both = new boolean[size];
        for (int i = 0; i < size; i++) {
          both[i] = any[i] || nulls[i];
        }
        any = both;
      }
    }
    return any;
  }

  boolean hasNullScalar() {
    for (int i = 0; i < vectors.length; i++) {
      if (vectors[i] == null && scalars[i] == null) {
        return true;
      }
    }
    return false;
  }

  void box(int position, @Nullable Object[] values) {
    for (int i = 0; i < values.length; i++) {
      Vector vector = vectors[i];
      values[i] = vector == null ? scalars[i] : vector.get(position);
    }
  }
}
