package io.atll.sql.plan.logical;

import java.util.function.UnaryOperator;
import org.apache.calcite.rex.RexNode;

/** One key of an ordering. */
public record Order(RexNode value, boolean descending, boolean nullsFirst) {
  Order map(UnaryOperator<RexNode> change) {
    return new Order(change.apply(value), descending, nullsFirst);
  }
}
