package io.atll.sql.exec.aggregate;

import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.type.Casts;
import io.atll.sql.type.DataType;
import io.atll.sql.type.LongEncoding;
import io.atll.sql.vector.Batch;
import io.atll.sql.vector.Vector;
import io.atll.sql.vector.VectorBuilder;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The running state of one aggregate for many groups, in arrays indexed by group number. A group
 * exists once {@link #reserve} has covered it, and starts empty.
 */
public abstract class Accumulator {
  /** A window can ask for a batch of long texts, one for each frame. */
  private static final long LARGEST_RESULTS = Runtime.getRuntime().maxMemory() / 6;

  private int capacity;

  /** The accumulator for a call that is neither a fold nor GROUPING, over an input's types. */
  public static Accumulator of(AggregateCall call, List<DataType> inputTypes) {
    AggregateFunction function = call.function();
    if (function == AggregateFunction.COUNT) {
      return new Count(call.type());
    }
    DataType input = inputTypes.get(call.arguments().get(0));

    return switch (function) {
      case SUM, TOTAL, AVG -> {
        if (input.kind().isExact()) {
          yield new ExactSum(function, input, call.type());
        }
        yield input.kind().isApproximate()
            ? new DoubleSum(function, call.type())
            : new IntervalSum(function, call.type());
      }
      case MIN, MAX, ANY_VALUE ->
          LongEncoding.alwaysFits(input)
              ? new LongReduction(function, call.type())
              : new Choice(function, call.type());
      case BOOL_AND, BOOL_OR, BIT_AND, BIT_OR, BIT_XOR -> new LongReduction(function, call.type());
      case ARG_MIN, ARG_MAX -> new Choice(function, call.type());
      default -> new Moments(function, call.type());
    };
  }

  /** Makes sure that groups numbered below {@code groupCount} exist. */
  public final void reserve(int groupCount) {
    if (groupCount > capacity) {
      capacity = Math.max(groupCount, capacity + (capacity >> 1));
      resize(capacity);
    }
  }

  /** Adds each row of the call's arguments to the group at the same position. */
  public abstract void add(int[] groups, Batch arguments);

  /** Adds to a group all that was added to a group of another accumulator of this call, or this. */
  public abstract void merge(int group, Accumulator source, int sourceGroup);

  /** The results of a stretch of groups. */
  public abstract Vector results(int from, int count);

  public abstract long retainedBytes();

  abstract void resize(int groupCount);

  /** Boxed results, which are converted to the type and checked against it. */
  static Vector boxed(DataType type, int from, int count, IntFunction<@Nullable Object> result) {
    VectorBuilder results = new VectorBuilder(type, count);
    for (int group = from; group < from + count; group++) {
      results.append(Casts.cast(result.apply(group), type, ZoneOffset.UTC));
      if (results.retainedBytes() > LARGEST_RESULTS) {
        throw new SqlError(
            SqlState.LIMIT_EXCEEDED, "The results of an aggregate are too large for the heap");
      }
    }
    return results.build();
  }
}
