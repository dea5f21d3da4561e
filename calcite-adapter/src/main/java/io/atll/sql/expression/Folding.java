package io.atll.sql.expression;

import io.atll.sql.catalog.Routine;
import io.atll.sql.catalog.Sequence;
import io.atll.sql.error.SqlError;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates an operation on constants ahead of time. One that asks anything of its context stays as
 * it is. So does one that fails: the error is due only if a row reaches it.
 */
public final class Folding {
  /** Longer values would weigh on the plan cache. */
  private static final int LONGEST_VALUE = 1 << 16;

  private Folding() {}

  public static Expression fold(Expression expression) {
    if (!(expression instanceof Operation operation) || !operation.isScalar()) {
      return expression;
    }
    for (Expression operand : operation.operands) {
      if (!(operand instanceof Constant)) {
        return expression;
      }
    }
    try {
      Object value = operation.evaluate(new NoExecution());
      boolean large =
          (value instanceof String text && text.length() > LONGEST_VALUE)
              || (value instanceof byte[] bytes && bytes.length > LONGEST_VALUE);
      return large ? expression : new Constant(value, expression.type());
    } catch (SqlError | NeedsExecution e) {
      return expression;
    }
  }

  private static final class NeedsExecution extends RuntimeException {
    private static final long serialVersionUID = 1;

    NeedsExecution() {
      super(null, null, false, false);
    }
  }

  private static final class NoExecution implements EvaluationContext {
    @Override
    public Object parameter(int index) {
      throw new NeedsExecution();
    }

    @Override
    public Object correlation(int slot) {
      throw new NeedsExecution();
    }

    @Override
    public OffsetDateTime statementTime() {
      throw new NeedsExecution();
    }

    @Override
    public ZoneId zone() {
      throw new NeedsExecution();
    }

    @Override
    public String currentSchema() {
      throw new NeedsExecution();
    }

    @Override
    public long nextValue(Sequence sequence) {
      throw new NeedsExecution();
    }

    @Override
    public AtomicLong lastInsertedKey() {
      throw new NeedsExecution();
    }

    @Override
    public long currentValue(Sequence sequence) {
      throw new NeedsExecution();
    }

    @Override
    public String call(Routine routine, List<@Nullable Object> arguments) {
      throw new NeedsExecution();
    }

    /** Work that is long enough to check is left to an execution, which can be cancelled. */
    @Override
    public void checkCancelled() {
      throw new NeedsExecution();
    }

    @Override
    public Object remember(Object key, Supplier<Object> computation) {
      return computation.get();
    }
  }
}
