package io.atll.sql.exec.window;

import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.exec.Execution;
import io.atll.sql.expression.Expression;
import io.atll.sql.type.Casts;
import io.atll.sql.type.DataType;
import io.atll.sql.type.Interval;
import io.atll.sql.type.Values;
import java.time.ZoneOffset;

/**
 * Finds one edge of each row's frame, within its partition. It is asked about the rows in order.
 */
interface EdgeFinder {
  /** The number of the frame's first row or, for its end, of the row after its last. */
  int find(Places places, int position);

  static EdgeFinder of(Frame.Unit unit, Frame.Edge edge, boolean isEnd, Partitioning partitioning) {
    Expression offset = edge.offset();
    if (offset == null && edge.side() == Frame.Side.PRECEDING) {
      return (places, i) -> places.partitionStart[i];
    } else if (offset == null && edge.side() == Frame.Side.FOLLOWING) {
      return (places, i) -> places.partitionEnd[i];
    } else if (offset == null && unit != Frame.Unit.ROWS) {
      return (places, i) -> isEnd ? places.peersEnd[i] : places.peersStart[i];
    }
    Object distance = offset == null ? (Object) 0L : distance(offset, partitioning.execution);
    boolean preceding = edge.side() == Frame.Side.PRECEDING;
    if (unit == Frame.Unit.RANGE) {
      return new RangeEdge(distance, preceding, isEnd, partitioning);
    }
    long count = (Long) Casts.convert(distance, DataType.BIGINT, ZoneOffset.UTC);
    long shift = Math.min(count, Integer.MAX_VALUE) * (preceding ? -1 : 1) + (isEnd ? 1 : 0);
    if (unit == Frame.Unit.GROUPS) {
      return groups(shift, partitioning);
    }
    return (places, i) ->
        (int)
            Math.max(
                places.partitionStart[i],
                Math.min(places.partitionEnd[i], places.firstRow + i + shift));
  }

  /** Finds the first row of the group of peers that is so many after the current row's. */
  private static EdgeFinder groups(long shift, Partitioning partitioning) {
    return new EdgeFinder() {
      private int row;
      private int group;

      @Override
      public int find(Places places, int i) {
        if (places.firstRow + i == places.partitionStart[i]) {
          row = places.partitionStart[i];
          group = 0;
        }
        for (; group < places.peerGroup[i] + shift && row < places.partitionEnd[i]; group++) {
          row = partitioning.endOfPeers(row, places.partitionEnd[i]);
        }
        return row;
      }
    };
  }

  private static Object distance(Expression offset, Execution execution) {
    Object value = offset.evaluate(execution);
    boolean valid =
        value instanceof Interval interval
            ? interval.approximateMicros() >= 0
            : value instanceof Number number && number.doubleValue() >= 0;
    if (value == null || !valid) {
      throw new SqlError(
          SqlState.INVALID_FRAME_OFFSET,
          "A frame's offset must be a number or interval that is not negative, but is "
              + Values.describe(value));
    }
    return value;
  }
}
