package io.atll.sql.plan.logical;

import io.atll.sql.parse.Calls;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexFieldCollation;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexWindow;
import org.apache.calcite.rex.RexWindowBound;
import org.apache.calcite.sql.SqlKind;
import org.jspecify.annotations.Nullable;

/** Takes the window functions out of one projection: an operator for each distinct window. */
final class Windows {
  private record Key(List<RexNode> partition, List<Order> order) {}

  private final Columns columns;
  private final Logical input;
  private final Map<Key, List<OverCall>> calls = new LinkedHashMap<>();

  Windows(Columns columns, Logical input) {
    this.columns = columns;
    this.input = input;
  }

  /** Returns the column that will hold the function's result. */
  RexNode add(RexOver over, UnaryOperator<RexNode> lower) {
    RexWindow window = over.getWindow();
    RexWindowBound start = window.getLowerBound();
    RexWindowBound end = window.getUpperBound();
    List<Order> order = new ArrayList<>();
    for (RexFieldCollation key : window.orderKeys) {
      boolean descending = key.right.contains(SqlKind.DESCENDING);
      boolean nullsFirst =
          key.right.contains(SqlKind.NULLS_FIRST)
              || (!descending && !key.right.contains(SqlKind.NULLS_LAST));
      order.add(new Order(lower.apply(key.left), descending, nullsFirst));
    }
    FunctionCall call =
        new FunctionCall(
            columns.add(over.getType()),
            over.getAggOperator().getName(),
            over.getOperands(),
            over.isDistinct(),
            over.ignoreNulls(),
            null,
            List.of());
    calls
        .computeIfAbsent(
            new Key(Lists.map(window.partitionKeys, lower), order), key -> new ArrayList<>())
        .add(
            new OverCall(
                    call,
                    window,
                    countsGroups(start) || countsGroups(end),
                    offset(start),
                    offset(end))
                .map(lower));
    return columns.reference(call.column());
  }

  private static boolean countsGroups(RexWindowBound bound) {
    return bound.getOffset() instanceof RexCall call && call.getOperator().equals(Calls.GROUPS);
  }

  private static @Nullable RexNode offset(RexWindowBound bound) {
    RexNode offset = bound.getOffset();
    return offset != null && countsGroups(bound) ? Scalars.operands(offset).get(0) : offset;
  }

  /** The input with a column added for each function. */
  Logical relation() {
    Logical result = input;
    for (Map.Entry<Key, List<OverCall>> entry : calls.entrySet()) {
      Key key = entry.getKey();
      result = new Logical.Window(result, key.partition(), key.order(), entry.getValue());
    }
    return result;
  }
}
