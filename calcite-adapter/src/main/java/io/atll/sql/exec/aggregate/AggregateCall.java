package io.atll.sql.exec.aggregate;

import io.atll.sql.exec.Explain;
import io.atll.sql.exec.sort.SortKey;
import io.atll.sql.type.DataType;
import io.atll.sql.vector.Batch;
import io.atll.sql.vector.Vector;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * One use of an aggregate, over columns of its node's input.
 *
 * @param type the type of the result
 * @param filter a boolean column that must be true for a row to count, or {@link #NO_FILTER}
 * @param order from {@code ORDER BY} in the call, or {@code WITHIN GROUP}
 */
public record AggregateCall(
    AggregateFunction function,
    List<Integer> arguments,
    DataType type,
    boolean distinct,
    int filter,
    List<SortKey> order) {
  public static final int NO_FILTER = -1;

  /** A call with no DISTINCT, filter or order. */
  public AggregateCall(AggregateFunction function, List<Integer> arguments, DataType type) {
    this(function, arguments, type, false, NO_FILTER, List.of());
  }

  /** The call as SQL. */
  public String describe(List<String> names) {
    return function.name().toLowerCase(Locale.ROOT)
        + (distinct ? "(DISTINCT " : "(")
        + (arguments.isEmpty() ? "*" : Explain.list(arguments, names))
        + (order.isEmpty() ? ")" : " ORDER BY " + SortKey.describe(order, names) + ")")
        + (filter == NO_FILTER ? "" : " FILTER (WHERE " + names.get(filter) + ")");
  }

  /** The positions of the input's rows that pass the call's filter, which it must have. */
  public int[] passing(Batch input) {
    Vector truths = input.column(filter);
    return IntStream.range(0, input.size())
        .filter(i -> Boolean.TRUE.equals(truths.get(i)))
        .toArray();
  }

  /** Whether stretches of rows may be aggregated apart and then merged, for the same result. */
  boolean isMergeable() {
    return !distinct && !function.isFold() && !function.isStatistic();
  }

  /** The order in which the function must see its values. */
  List<SortKey> valueOrder() {
    if (function.ranksValues()) {
      boolean descending = !order.isEmpty() && order.get(0).descending();
      return List.of(new SortKey(arguments.get(0), descending, true));
    }
    return function.isFold() ? order : List.of();
  }
}
