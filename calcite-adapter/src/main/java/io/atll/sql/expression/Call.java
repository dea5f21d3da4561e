package io.atll.sql.expression;

import io.atll.engine.jit.Seam;
import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.type.DataType;
import io.atll.sql.vector.Batch;
import io.atll.sql.vector.Vector;
import io.atll.sql.vector.VectorBuilder;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * An operation that evaluates all its operands and then a body on their boxed values. A subclass
 * may add a kernel over whole vectors.
 */
public class Call extends Operation {
  /** Computes a boxed value of the call's type. */
  @FunctionalInterface
  public interface Body {
    @Nullable Object apply(Arguments arguments);
  }

  /** When the body runs. */
  public enum Mode {
    /** Only if no argument is NULL; otherwise the result is NULL. */
    STRICT,
    /** For NULL arguments too. */
    LENIENT,
    /** For NULL arguments too, and afresh for every row, even with the same arguments. */
    VOLATILE
  }

  private static final BiFunction<Call, Inputs, @Nullable Vector> KERNEL =
      Seam.binary(Call::kernel);
  private static final long LARGEST_RESULTS = Runtime.getRuntime().maxMemory() / 3;

  private final String name;
  private final Mode mode;
  private final Body body;

  public Call(String name, DataType type, List<Expression> operands, Mode mode, Body body) {
    super(type, operands, mode != Mode.VOLATILE);
    this.name = name;
    this.mode = mode;
    this.body = body;
  }

  /** Whether the call may give another value for the same arguments. */
  public final boolean isVolatile() {
    return mode == Mode.VOLATILE;
  }

  protected final List<Expression> operands() {
    return operands;
  }

  /**
   * Computes a batch without boxing, or returns null to leave it to the body. It may give up at any
   * point, and should wherever the body would fail, so that errors are raised in one place.
   */
  protected @Nullable Vector kernel(Inputs inputs) {
    return null;
  }

  @Override
  public final @Nullable Object evaluate(@Nullable Object[] row, EvaluationContext context) {
    Arguments arguments = new Arguments(operands.size(), context);
    for (int i = 0; i < operands.size(); i++) {
      arguments.values[i] = operands.get(i).evaluate(row, context);
    }
    return apply(arguments);
  }

  @Override
  final Vector compute(Batch batch, EvaluationContext context) {
    return compute(Inputs.of(operands, batch, context));
  }

  final Vector compute(Inputs inputs) {
    if (mode == Mode.STRICT && inputs.hasNullScalar()) {
      return Vector.constant(type(), null, inputs.size());
    }
    Vector fast = KERNEL.apply(this, inputs);
    return fast != null ? fast : applyToEach(inputs);
  }

  private Vector applyToEach(Inputs inputs) {
    VectorBuilder results = new VectorBuilder(type(), inputs.size());
    Arguments arguments = new Arguments(operands.size(), inputs.context());
    for (int position = 0; position < inputs.size(); position++) {
      inputs.box(position, arguments.values);

      results.append(apply(arguments));
      if (results.retainedBytes() > LARGEST_RESULTS) {
        throw new SqlError(
            SqlState.LIMIT_EXCEEDED, "The results of " + name + " do not fit in memory");
      }
    }
    return results.build();
  }

  private @Nullable Object apply(Arguments arguments) {
    if (mode == Mode.STRICT) {
      for (Object value : arguments.values) {
        if (value == null) {
          return null;
        }
      }
    }
    return body.apply(arguments);
  }

  @Override
  Precedence precedence() {
    return Character.isLetter(name.charAt(0)) ? Precedence.PRIMARY : Precedence.SUM;
  }

  /** A name that is a symbol is written between the operands. */
  @Override
  public String describe(List<String> inputNames) {
    return Character.isLetter(name.charAt(0))
        ? describeCall(name, inputNames)
        : describeInfix(name, inputNames);
  }
}
