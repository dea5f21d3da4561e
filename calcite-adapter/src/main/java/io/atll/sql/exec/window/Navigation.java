package io.atll.sql.exec.window;

import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.spill.RowStore;
import io.atll.sql.type.Casts;
import io.atll.sql.vector.Vector;
import io.atll.sql.vector.VectorBuilder;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The functions that fetch the value of another row: LAG, LEAD, and the FIRST, LAST and NTH_VALUE.
 */
final class Navigation implements Evaluator {
  private static final int NONE = -1;

  private final WindowCall.Positional call;
  private final Partitioning partitioning;
  private final Frames frames;
  private final int column;

  /** Under IGNORE NULLS, the rows that count. */
  private final @Nullable BitSet counted;

  Navigation(WindowCall.Positional call, Partitioning partitioning) {
    this.call = call;
    this.partitioning = partitioning;
    this.frames = new Frames(call.frame(), partitioning);
    this.column = call.arguments().get(0);
    this.counted = call.ignoreNulls() ? rowsWithValues(partitioning.rows, column) : null;
  }

  @Override
  public Vector evaluate(Places places) {
    WindowFunction function = call.function();
    boolean relative = function == WindowFunction.LAG || function == WindowFunction.LEAD;
    if (!relative) {
      frames.moveTo(places);
    }
    List<Integer> arguments = call.arguments();
    Vector distances = arguments.size() > 1 ? places.page.column(arguments.get(1)) : null;
    VectorBuilder results = new VectorBuilder(call.type(), places.size());
    RowStore rows = partitioning.rows;
    for (int i = 0; i < places.size(); i++) {
      Long distance = distances == null ? Long.valueOf(1) : (Long) distances.get(i);
      if (distance == null) {
        results.appendNull();
        continue;
      }
      int row = relative ? neighbour(places, i, distance) : inFrame(i, distance);
      if (row != NONE) {
        append(results, rows.pageOf(row).column(column), rows.positionInPage(row));
      } else if (arguments.size() > 2) {
        append(results, places.page.column(arguments.get(2)), i);
      } else {
        results.appendNull();
      }
    }
    return results.build();
  }

  private void append(VectorBuilder results, Vector source, int position) {
    if (source.type().equals(call.type())) {
      results.append(source, position);
    } else {
      results.append(Casts.cast(source.get(position), call.type(), partitioning.execution.zone()));
    }
  }

  private int neighbour(Places places, int position, long distance) {
    int row = places.firstRow + position;
    if (distance == 0) {
      return row;
    }
    long steps = Math.abs(Math.max(distance, -Long.MAX_VALUE));
    return (distance > 0) == (call.function() == WindowFunction.LEAD)
        ? forward(row + 1, places.partitionEnd[position], steps)
        : backward(places.partitionStart[position], row, steps);
  }

  private int inFrame(int position, long wanted) {
    if (wanted < 1) {
      throw new SqlError(
          SqlState.INVALID_ARGUMENT, "NTH_VALUE counts from 1, but was given " + wanted);
    }
    boolean last = call.function() == WindowFunction.LAST_VALUE;
    long steps = wanted;
    for (int i = 0; i < frames.parts(); i++) {
      int part = last ? frames.parts() - 1 - i : i;
      int from = frames.from(position, part);
      int to = frames.to(position, part);
      int row = last ? backward(from, to, 1) : forward(from, to, steps);
      if (row != NONE) {
        return row;
      } else if (steps > 1) {
        steps -= counted == null ? to - from : counted.get(from, to).cardinality();
      }
    }
    return NONE;
  }

  /** The row that is so many from the start of a stretch, counting from 1. */
  private int forward(int from, int to, long steps) {
    if (counted == null || steps > to - from) {
      return steps > to - from ? NONE : (int) (from + steps - 1);
    }
    int row = counted.nextSetBit(from);
    for (long step = 1; step < steps && row != NONE && row < to; step++) {
      row = counted.nextSetBit(row + 1);
    }
    return row < to ? row : NONE;
  }

  /** The row that is so many from the end of a stretch, counting from 1. */
  private int backward(int from, int to, long steps) {
    if (counted == null || steps > to - from) {
      return steps > to - from ? NONE : (int) (to - steps);
    }
    int row = counted.previousSetBit(to - 1);
    for (long step = 1; step < steps && row >= from; step++) {
      row = counted.previousSetBit(row - 1);
    }
    return row >= from ? row : NONE;
  }

  private static BitSet rowsWithValues(RowStore rows, int column) {
    BitSet present = new BitSet(rows.size());
    for (int row = 0; row < rows.size(); row++) {
      present.set(row, !rows.pageOf(row).column(column).isNull(rows.positionInPage(row)));
    }
    return present;
  }
}
