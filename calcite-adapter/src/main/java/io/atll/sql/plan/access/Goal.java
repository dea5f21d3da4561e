package io.atll.sql.plan.access;

import io.atll.sql.plan.logical.Lists;
import io.atll.sql.plan.logical.Order;
import io.atll.sql.plan.logical.Scalars;
import java.util.List;
import org.apache.calcite.util.ImmutableBitSet;

/**
 * What a consumer wants of its input.
 *
 * @param order keys that are columns
 * @param grouped whether it is enough that rows with equal keys come together
 * @param rows how many it is likely to read before it stops
 */
public record Goal(List<Order> order, boolean grouped, double rows) {
  public static final Goal ALL = first(Double.POSITIVE_INFINITY);

  public static Goal first(double rows) {
    return new Goal(List.of(), false, rows);
  }

  public Goal withRows(double count) {
    return new Goal(order, grouped, count);
  }

  public boolean isOrdered() {
    return !order.isEmpty();
  }

  public ImmutableBitSet columns() {
    return Scalars.columns(Lists.map(order, Order::value));
  }

  /** The share of a stream of so many rows that will be read. */
  public double share(double available) {
    return Math.min(1, rows / Math.max(1, available));
  }
}
