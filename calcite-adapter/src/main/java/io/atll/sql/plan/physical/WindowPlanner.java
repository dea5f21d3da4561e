package io.atll.sql.plan.physical;

import io.atll.sql.exec.window.Frame;
import io.atll.sql.exec.window.WindowCall;
import io.atll.sql.exec.window.WindowFunction;
import io.atll.sql.exec.window.WindowNode;
import io.atll.sql.plan.access.Goal;
import io.atll.sql.plan.cost.Costs;
import io.atll.sql.plan.logical.FunctionCall;
import io.atll.sql.plan.logical.Lists;
import io.atll.sql.plan.logical.Logical;
import io.atll.sql.plan.logical.Order;
import io.atll.sql.plan.logical.OverCall;
import java.util.List;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexWindow;
import org.apache.calcite.rex.RexWindowBound;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/** Plans window functions, over a sort or over an input that is in their order already. */
final class WindowPlanner {
  private final Optimizer optimizer;

  WindowPlanner(Optimizer optimizer) {
    this.optimizer = optimizer;
  }

  Candidate plan(Logical.Window window, ImmutableBitSet needed) {
    List<OverCall> calls = Lists.filter(window.calls(), one -> needed.get(one.call().column()));
    if (calls.isEmpty()) {
      return optimizer.plan(window.input(), needed);
    }
    List<Order> keys =
        Lists.concat(
            Lists.map(window.partition(), key -> new Order(key, false, true)), window.order());
    List<RexNode> values = Lists.map(keys, Order::value);
    calls.forEach(one -> values.addAll(one.call().expressions()));
    Arguments arguments = new Arguments(optimizer.columns(), window.input(), values);
    ImmutableBitSet read = needed.union(arguments.columns(values));
    Candidate input = ordered(arguments.input(), read, arguments.order(keys));
    return input.then(
        input.rows(),
        input.rows(),
        Lists.concat(input.layout(), Lists.map(calls, one -> one.call().column())),
        (node, scope) ->
            new WindowNode(
                node,
                arguments.positions(window.partition(), input),
                input.sortKeys(arguments.order(window.order())),
                Lists.map(calls, one -> call(one, arguments, input, scope))));
  }

  private Candidate ordered(Logical relation, ImmutableBitSet read, List<Order> keys) {
    Candidate any = optimizer.plan(relation, read).keep(read);
    if (keys.isEmpty()) {
      return any;
    }
    Candidate inOrder =
        optimizer.meet(relation, read, new Goal(keys, false, Double.POSITIVE_INFINITY));
    return any.sort(keys, Costs.sort(any.rows(), any.rows())).or(inOrder).keep(read);
  }

  private WindowCall call(OverCall over, Arguments arguments, Candidate input, Scope scope) {
    FunctionCall call = over.call();
    RexWindow shape = over.frame();
    Frame frame =
        new Frame(
            over.countsGroups()
                ? Frame.Unit.GROUPS
                : shape.isRows() ? Frame.Unit.ROWS : Frame.Unit.RANGE,
            edge(shape.getLowerBound(), over.startOffset(), scope),
            edge(shape.getUpperBound(), over.endOffset(), scope),
            switch (shape.getExclude()) {
              case EXCLUDE_NO_OTHER -> Frame.Exclusion.NO_OTHERS;
              case EXCLUDE_CURRENT_ROW -> Frame.Exclusion.CURRENT_ROW;
              case EXCLUDE_TIES -> Frame.Exclusion.TIES;
              case EXCLUDE_GROUP -> Frame.Exclusion.GROUP;
            });
    for (WindowFunction function : WindowFunction.values()) {
      if (function.name().equals(call.function())) {
        return new WindowCall.Positional(
            function,
            arguments.positions(call.arguments(), input),
            optimizer.columns().type(call.column()),
            call.ignoreNulls(),
            frame);
      }
    }
    return new WindowCall.Aggregate(arguments.aggregate(call, input), frame);
  }

  private static Frame.Edge edge(RexWindowBound bound, @Nullable RexNode offset, Scope scope) {
    if (bound.isCurrentRow()) {
      return Frame.Edge.CURRENT_ROW;
    }
    return new Frame.Edge(
        bound.isPreceding() ? Frame.Side.PRECEDING : Frame.Side.FOLLOWING,
        offset == null ? null : scope.compile(offset));
  }
}
