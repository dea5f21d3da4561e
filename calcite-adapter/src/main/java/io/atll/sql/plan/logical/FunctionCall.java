package io.atll.sql.plan.logical;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.calcite.rex.RexNode;
import org.jspecify.annotations.Nullable;

/**
 * A call of an aggregate or a window function, and the column that takes its result.
 *
 * @param filter only rows for which it is true count
 * @param order in which the function sees the rows, as in {@code WITHIN GROUP}
 */
public record FunctionCall(
    int column,
    String function,
    List<RexNode> arguments,
    boolean distinct,
    boolean ignoreNulls,
    @Nullable RexNode filter,
    List<Order> order) {

  public List<RexNode> expressions() {
    List<RexNode> all = new ArrayList<>(arguments);
    if (filter != null) {
      all.add(filter);
    }
    order.forEach(key -> all.add(key.value()));
    return all;
  }

  FunctionCall map(UnaryOperator<RexNode> change) {
    return new FunctionCall(
        column,
        function,
        Lists.map(arguments, change),
        distinct,
        ignoreNulls,
        filter == null ? null : change.apply(filter),
        Lists.map(order, key -> key.map(change)));
  }
}
