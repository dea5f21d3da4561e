package io.atll.sql.plan.logical;

import java.util.function.UnaryOperator;
import org.apache.calcite.rex.RexNode;

/** A column and the expression that gives its value. */
public record Computed(int column, RexNode value) {
  Computed map(UnaryOperator<RexNode> change) {
    return new Computed(column, change.apply(value));
  }
}
