package io.atll.sql.exec.window;

import io.atll.sql.exec.Execution;
import io.atll.sql.exec.Expressions;
import io.atll.sql.exec.sort.SortKey;
import io.atll.sql.expression.Arithmetic;
import io.atll.sql.expression.ArithmeticOperator;
import io.atll.sql.expression.ColumnReference;
import io.atll.sql.expression.Constant;
import io.atll.sql.expression.Expression;
import io.atll.sql.spill.RowStore;
import io.atll.sql.type.Interval;
import io.atll.sql.type.Values;
import java.time.LocalTime;
import org.jspecify.annotations.Nullable;

/**
 * An edge of a RANGE frame with an offset. It moves from where it was for the row before: forward,
 * except that months can move it back a little, since they differ in length.
 */
final class RangeEdge implements EdgeFinder {
  private final RowStore rows;
  private final Execution execution;
  private final SortKey key;
  private final Object distance;
  private final boolean preceding;
  private final boolean isEnd;
  private final boolean subtracts;
  private final Expression shifted;
  private int edge;

  RangeEdge(Object distance, boolean preceding, boolean isEnd, Partitioning partitioning) {
    this.rows = partitioning.rows;
    this.execution = partitioning.execution;
    this.key = partitioning.order.get(0);
    this.distance = distance;
    this.preceding = preceding;
    this.isEnd = isEnd;
    this.subtracts = preceding != key.descending();
    this.shifted =
        Arithmetic.of(
            subtracts ? ArithmeticOperator.SUBTRACT : ArithmeticOperator.ADD,
            new ColumnReference(0, partitioning.types.get(key.column())),
            Constant.of(distance));
  }

  @Override
  public int find(Places places, int i) {
    int row = places.firstRow + i;
    if (row != places.peersStart[i]) {
      return edge;
    }
    Object value = places.page.column(key.column()).get(i);
    if (value == null) {
      edge = isEnd ? places.peersEnd[i] : places.peersStart[i];
      return edge;
    }
    Object target = shift(value);
    edge = Math.max(edge, places.partitionStart[i]);
    while (edge > places.partitionStart[i] && !isBeforeEdge(edge - 1, target)) {
      edge--;
    }
    while (edge < places.partitionEnd[i] && isBeforeEdge(edge, target)) {
      edge++;
    }
    return edge;
  }

  /** The value at the edge, or null if that is past every value of the type. */
  private @Nullable Object shift(Object value) {
    Object target = Expressions.withinRange(shifted, new Object[] {value}, execution);
    // A time of day wraps around instead.
    boolean wrapped =
        value instanceof LocalTime
            && distance instanceof Interval interval
            && (interval.approximateMicros() >= Interval.DAY
                || Values.compare(target, value) * (subtracts ? 1 : -1) > 0);
    return wrapped ? null : target;
  }

  private boolean isBeforeEdge(int row, @Nullable Object target) {
    Object value = rows.get(row, key.column());
    if (value == null) {
      return key.nullsFirst();
    } else if (target == null) {
      return !preceding;
    }
    int order = key.descending() ? Values.compare(target, value) : Values.compare(value, target);
    return order < 0 || (order == 0 && isEnd);
  }
}
