package io.atll.sql.plan.physical;

import static java.util.Objects.requireNonNull;

import io.atll.sql.dialect.ExpressionCompiler;
import io.atll.sql.exec.Binding;
import io.atll.sql.exec.PlanNode;
import io.atll.sql.exec.set.WorkTableNode;
import io.atll.sql.exec.subquery.ExistsSubquery;
import io.atll.sql.exec.subquery.ScalarSubquery;
import io.atll.sql.exec.subquery.SomeSubquery;
import io.atll.sql.exec.subquery.SubqueryPlan;
import io.atll.sql.expression.ColumnReference;
import io.atll.sql.expression.ComparisonOperator;
import io.atll.sql.expression.Correlation;
import io.atll.sql.expression.Expression;
import io.atll.sql.plan.access.Goal;
import io.atll.sql.plan.logical.Hazards;
import io.atll.sql.plan.logical.Lists;
import io.atll.sql.plan.logical.Scalars;
import io.atll.sql.plan.logical.Subquery;
import io.atll.sql.type.DataType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/**
 * What a node that is being built can reach outside its input: the values of outer rows, each in a
 * correlation slot, and the work tables of enclosing recursions.
 */
final class Scope {
  /** What all the scopes of one statement share. */
  private static final class Statement {
    final List<SubqueryPlan> subqueries = new ArrayList<>();
    int slots;
  }

  /** A scope for an inner plan, and what hands it the values of the outer row. */
  record Nested(Scope scope, List<Binding> bindings) {}

  private final Optimizer optimizer;
  private final Statement statement;
  private final Map<Integer, Integer> slots;
  private final Map<Integer, WorkTableNode> workTables;

  Scope(Optimizer optimizer) {
    this(optimizer, new Statement(), Map.of(), Map.of());
  }

  private Scope(
      Optimizer optimizer,
      Statement statement,
      Map<Integer, Integer> slots,
      Map<Integer, WorkTableNode> workTables) {
    this.optimizer = optimizer;
    this.statement = statement;
    this.slots = slots;
    this.workTables = workTables;
  }

  /** Every subquery that has been compiled for the statement. */
  List<SubqueryPlan> subqueries() {
    return statement.subqueries;
  }

  Scope withWorkTable(int id, WorkTableNode node) {
    Map<Integer, WorkTableNode> more = new HashMap<>(workTables);
    more.put(id, node);
    return new Scope(optimizer, statement, slots, more);
  }

  WorkTableNode workTable(int id) {
    return requireNonNull(workTables.get(id));
  }

  /** Each inner plan gets slots of its own, as several may be part-way through at once. */
  Nested nest(ImmutableBitSet outerColumns, List<Integer> layout) {
    Map<Integer, Integer> inner = new HashMap<>();
    List<Binding> bindings = new ArrayList<>();
    for (int column : outerColumns) {
      inner.put(column, statement.slots);
      bindings.add(new Binding(statement.slots++, column(column, layout)));
    }
    return new Nested(new Scope(optimizer, statement, inner, workTables), bindings);
  }

  /** Whether to do more than the statement plainly says. */
  boolean optimizes() {
    return optimizer.optimizes();
  }

  Expression column(int column, List<Integer> layout) {
    DataType type = optimizer.columns().type(column);
    int position = layout.indexOf(column);
    return position >= 0
        ? new ColumnReference(position, type)
        : new Correlation(requireNonNull(slots.get(column)), type);
  }

  /** Compiles an expression that reads no column of an input. */
  Expression compile(RexNode expression) {
    return compile(expression, List.of());
  }

  Expression compile(RexNode expression, List<Integer> layout) {
    return ExpressionCompiler.compile(
        expression,
        node -> {
          if (node instanceof RexInputRef reference) {
            return column(reference.getIndex(), layout);
          } else if (node instanceof Subquery subquery) {
            return subquery(subquery, layout);
          }
          return Scalars.isPrescreen(node)
              ? new Prescreen(compile(Scalars.operands(node).get(0), layout))
              : null;
        });
  }

  /** Null for no conditions. */
  @Nullable Expression compileAll(List<RexNode> conditions, List<Integer> layout) {
    return conditions.isEmpty() ? null : compile(Scalars.and(conditions), layout);
  }

  private Expression subquery(Subquery subquery, List<Integer> layout) {
    Nested nested = nest(subquery.outerColumns(), layout);
    Goal goal = subquery.form() == Subquery.Form.EXISTS ? Goal.first(1) : Goal.ALL;
    PlanNode body = optimizer.optimize(subquery.body(), goal).build(nested.scope());
    SubqueryPlan plan =
        new SubqueryPlan(
            statement.subqueries.size() + 1,
            body,
            nested.bindings(),
            !Hazards.isVolatile(subquery));
    statement.subqueries.add(plan);
    return switch (subquery.form()) {
      case SCALAR -> new ScalarSubquery(plan);
      case EXISTS -> new ExistsSubquery(plan);
      case ANY ->
          new SomeSubquery(
              plan,
              Lists.map(subquery.getOperands(), operand -> compile(operand, layout)),
              operator(subquery.comparison()));
    };
  }

  private static ComparisonOperator operator(SqlKind kind) {
    return switch (kind) {
      case EQUALS -> ComparisonOperator.EQUAL;
      case NOT_EQUALS -> ComparisonOperator.NOT_EQUAL;
      case LESS_THAN -> ComparisonOperator.LESS;
      case LESS_THAN_OR_EQUAL -> ComparisonOperator.LESS_OR_EQUAL;
      case GREATER_THAN -> ComparisonOperator.GREATER;
      case GREATER_THAN_OR_EQUAL -> ComparisonOperator.GREATER_OR_EQUAL;
      default -> throw new IllegalArgumentException(kind + " is not a comparison");
    };
  }
}
