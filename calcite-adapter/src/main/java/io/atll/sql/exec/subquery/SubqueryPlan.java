package io.atll.sql.exec.subquery;

import io.atll.sql.exec.Binding;
import io.atll.sql.exec.PlanNode;
import io.atll.sql.exec.Step;
import java.util.List;

/** The plan inside a subquery expression, and the outer values that it reads. */
public final class SubqueryPlan implements Step {
  final PlanNode plan;
  final List<Binding> bindings;
  final boolean repeatable;
  private final int number;

  /**
   * Describes a subquery.
   *
   * @param number what EXPLAIN calls it
   * @param bindings over the outer row: every value that the plan reads from outside itself. With
   *     none, it runs at most once in an execution
   * @param repeatable whether the same outer values always give the same rows
   */
  public SubqueryPlan(int number, PlanNode plan, List<Binding> bindings, boolean repeatable) {
    this.number = number;
    this.plan = plan;
    this.bindings = List.copyOf(bindings);
    this.repeatable = repeatable;
  }

  @Override
  public String describe() {
    return "Subquery " + number + (isCorrelated() ? ", for each row" : ", once");
  }

  @Override
  public List<PlanNode> inputs() {
    return List.of(plan);
  }

  boolean isCorrelated() {
    return !bindings.isEmpty();
  }

  /** How an expression mentions it. */
  String mention(List<String> outerNames) {
    return "(subquery " + number + Binding.describe(bindings, outerNames) + ")";
  }
}
