package io.atll.sql.plan.physical;

import io.atll.sql.bind.RowExpressions;
import io.atll.sql.catalog.Catalog;
import io.atll.sql.catalog.Column;
import io.atll.sql.dialect.TypeFactory;
import io.atll.sql.exec.PlanNode;
import io.atll.sql.exec.subquery.SubqueryPlan;
import io.atll.sql.expression.EvaluationContext;
import io.atll.sql.expression.Expression;
import io.atll.sql.plan.access.Goal;
import io.atll.sql.plan.cost.Estimates;
import io.atll.sql.plan.cost.TableSizes;
import io.atll.sql.plan.logical.Columns;
import io.atll.sql.plan.logical.Lists;
import io.atll.sql.plan.logical.Lowering;
import io.atll.sql.plan.logical.Output;
import io.atll.sql.plan.rewrite.Preparation;
import java.util.List;
import org.apache.calcite.rel.RelNode;

/** Builds the nodes and expressions of one statement. For one thread, and one use. */
public final class PlanBuilder {
  private final Columns columns = new Columns();
  private final Lowering lowering = new Lowering(columns);
  private final Preparation preparation;
  private final Optimizer optimizer;
  private final Scope scope;

  public PlanBuilder(
      Catalog catalog, TableSizes sizes, Switches switches, EvaluationContext firstExecution) {
    preparation = new Preparation(columns, switches.pushdown(), switches.decorrelation());
    optimizer =
        new Optimizer(columns, new Estimates(columns, catalog, sizes, firstExecution), switches);
    scope = new Scope(optimizer);
  }

  public PlanNode build(RelNode source) {
    Output lowered = lowering.lower(source);
    Output prepared = lowered.with(preparation.apply(lowered.relation()));
    return optimizer.optimize(prepared, Goal.ALL).build(scope);
  }

  /** Compiles expressions over a row of these columns. */
  public List<Expression> compile(RowExpressions expressions, List<Column> row) {
    if (expressions.expressions().isEmpty()) {
      return List.of();
    }
    List<Integer> layout =
        Lists.map(row, one -> columns.add(TypeFactory.toRelType(one.type(), true)));
    return Lists.map(
        lowering.lower(expressions, layout), one -> scope.compile(preparation.apply(one), layout));
  }

  /** The subqueries of all that has been built. */
  public List<SubqueryPlan> subqueries() {
    return scope.subqueries();
  }
}
