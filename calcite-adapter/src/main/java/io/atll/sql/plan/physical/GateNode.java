package io.atll.sql.plan.physical;

import io.atll.sql.exec.Execution;
import io.atll.sql.exec.Operator;
import io.atll.sql.exec.PlanNode;
import io.atll.sql.expression.Expression;
import java.util.List;

/** The input's rows if a condition that reads none of them holds; else it is not even opened. */
final class GateNode extends PlanNode {
  private final PlanNode input;
  private final Expression condition;

  GateNode(PlanNode input, Expression condition) {
    super(input.types(), List.of(input));
    this.input = input;
    this.condition = condition;
  }

  @Override
  public String describe() {
    return "Only if " + condition.describe(List.of());
  }

  @Override
  protected Operator operator(Execution execution) {
    return new Deferred(
        () ->
            Boolean.TRUE.equals(condition.evaluate(execution))
                ? input.open(execution)
                : Operator.of(() -> null, execution));
  }
}
