package io.atll.sql.exec.scan;

import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.exec.Execution;
import io.atll.sql.exec.Expressions;
import io.atll.sql.exec.Operator;
import io.atll.sql.exec.PlanNode;
import io.atll.sql.exec.RowSource;
import io.atll.sql.expression.Arithmetic;
import io.atll.sql.expression.ArithmeticOperator;
import io.atll.sql.expression.Cast;
import io.atll.sql.expression.Expression;
import io.atll.sql.type.Interval;
import io.atll.sql.type.Values;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code generate_series}: one column, from a start to an inclusive stop. A NULL gives no rows. */
public final class SeriesNode extends PlanNode {
  private final Expression start;
  private final Expression stop;
  private final Expression step;

  /** A value plus the step, over a row of those two. */
  private final Expression successor;

  /**
   * Takes expressions that read no column.
   *
   * @param start a number or a timestamp, of the column's type
   * @param step a number or an interval; the series descends if it is negative
   */
  public SeriesNode(Expression start, Expression stop, Expression step) {
    super(List.of(start.type()), List.of());
    this.start = start;
    this.stop = stop;
    this.step = step;
    List<Expression> row = Expressions.references(List.of(start.type(), step.type()));
    this.successor =
        Cast.of(Arithmetic.of(ArithmeticOperator.ADD, row.get(0), row.get(1)), start.type());
  }

  @Override
  public List<String> names() {
    return List.of("series");
  }

  @Override
  public String describe() {
    return "Series from %s to %s by %s"
        .formatted(start.describe(List.of()), stop.describe(List.of()), step.describe(List.of()));
  }

  @Override
  public boolean isRowwise() {
    return true;
  }

  @Override
  protected Operator operator(Execution execution) {
    return rowSource(execution).batched(types());
  }

  @Override
  protected RowSource rowSource(Execution execution) {
    return new Series(execution);
  }

  private final class Series implements RowSource {
    private final Execution execution;
    private @Nullable Object value;
    private @Nullable Object last;
    private @Nullable Object increment;
    private int direction;

    Series(Execution execution) {
      this.execution = execution;
    }

    @Override
    public @Nullable Object @Nullable [] next() {
      execution.checkCancelled();
      value = direction == 0 ? first() : following();
      return value == null || Values.compare(value, last) * direction > 0
          ? null
          : new Object[] {value};
    }

    @Override
    public void close() {}

    private @Nullable Object first() {
      last = stop.evaluate(execution);
      increment = step.evaluate(execution);
      if (last == null || increment == null) {
        return null;
      }
      direction =
          increment instanceof Interval interval
              ? Long.signum(interval.approximateMicros())
              : Integer.signum(Values.compare(increment, 0L));
      if (direction == 0) {
        throw new SqlError(SqlState.INVALID_ARGUMENT, "The step of a series cannot be zero");
      }
      return start.evaluate(execution);
    }

    private @Nullable Object following() {
      Object next = Expressions.withinRange(successor, new Object[] {value, increment}, execution);
      if (next != null && Values.compare(next, value) * direction <= 0) {
        throw new SqlError(
            SqlState.INVALID_ARGUMENT,
            "The step of a series does not move it on from " + Values.describe(value));
      }
      return next;
    }
  }
}
