package io.atll.sql.plan.physical;

import static java.util.Objects.requireNonNull;

import io.atll.sql.exec.aggregate.AggregateCall;
import io.atll.sql.exec.aggregate.AggregateFunction;
import io.atll.sql.plan.logical.Columns;
import io.atll.sql.plan.logical.Computed;
import io.atll.sql.plan.logical.FunctionCall;
import io.atll.sql.plan.logical.Lists;
import io.atll.sql.plan.logical.Logical;
import io.atll.sql.plan.logical.Order;
import io.atll.sql.plan.logical.Scalars;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.util.ImmutableBitSet;

/** Gives a column to each value that an operator reads, since the executor takes only columns. */
final class Arguments {
  private final Columns columns;
  private final ImmutableBitSet available;
  private final Map<RexNode, Integer> added = new LinkedHashMap<>();
  private final Logical input;

  Arguments(Columns columns, Logical input, List<RexNode> values) {
    this.columns = columns;
    this.available = input.columns();
    List<Computed> computed = new ArrayList<>();
    for (RexNode value : values) {
      if (!isAvailable(value) && !added.containsKey(value)) {
        Computed one = new Computed(columns.add(value.getType()), value);
        added.put(value, one.column());
        computed.add(one);
      }
    }
    this.input = Logical.Compute.of(input, computed);
  }

  private boolean isAvailable(RexNode value) {
    return value instanceof RexInputRef column && available.get(column.getIndex());
  }

  /** The input with those columns. */
  Logical input() {
    return input;
  }

  RexNode column(RexNode value) {
    return isAvailable(value) ? value : columns.reference(requireNonNull(added.get(value)));
  }

  ImmutableBitSet columns(List<RexNode> values) {
    return Scalars.columns(Lists.map(values, this::column));
  }

  List<Order> order(List<Order> keys) {
    return Lists.map(keys, k -> new Order(column(k.value()), k.descending(), k.nullsFirst()));
  }

  List<Integer> positions(List<RexNode> values, Candidate in) {
    return Lists.map(values, value -> in.position(column(value)));
  }

  AggregateCall aggregate(FunctionCall call, Candidate in) {
    return new AggregateCall(
        AggregateFunction.valueOf(call.function()),
        positions(call.arguments(), in),
        columns.type(call.column()),
        call.distinct(),
        call.filter() == null ? AggregateCall.NO_FILTER : in.position(column(call.filter())),
        in.sortKeys(order(call.order())));
  }
}
