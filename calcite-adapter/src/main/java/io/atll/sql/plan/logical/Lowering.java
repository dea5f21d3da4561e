package io.atll.sql.plan.logical;

import static java.util.Objects.requireNonNull;

import io.atll.sql.bind.ExpressionRows;
import io.atll.sql.bind.Recursion;
import io.atll.sql.bind.RelationScan;
import io.atll.sql.bind.RowExpressions;
import io.atll.sql.bind.Series;
import io.atll.sql.bind.WorkTableScan;
import io.atll.sql.catalog.Table;
import io.atll.sql.catalog.VirtualTable;
import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.apache.calcite.rel.RelCollation;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.core.Correlate;
import org.apache.calcite.rel.core.CorrelationId;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.SetOp;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.core.Values;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexCorrelVariable;
import org.apache.calcite.rex.RexFieldAccess;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlQuantifyOperator;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/** Turns Calcite's operators, which address columns by position, into {@link Logical} ones. */
public final class Lowering {
  private final Columns columns;
  private final Map<CorrelationId, List<Integer>> variables = new HashMap<>();

  public Lowering(Columns columns) {
    this.columns = columns;
  }

  public Output lower(RelNode node) {
    if (node instanceof RelationScan scan) {
      return scan(scan);
    } else if (node instanceof Project project) {
      return project(project);
    } else if (node instanceof Filter filter) {
      Output input = lower(filter.getInput());
      List<RexNode> conditions = conditions(filter.getCondition(), filter, input.columns());
      return input.with(Logical.Filter.of(input.relation(), conditions));
    } else if (node instanceof Sort sort) {
      return sort(sort);
    } else if (node instanceof Join join) {
      return join(join);
    } else if (node instanceof Aggregate aggregate) {
      return aggregate(aggregate);
    } else if (node instanceof ExpressionRows rows) {
      return rows(rows, rows.rows());
    } else if (node instanceof Values values) {
      return rows(values, values.getTuples());
    } else if (node instanceof SetOp operation) {
      return setOperation(operation);
    } else if (node instanceof Correlate correlate) {
      Output left = lower(correlate.getLeft());
      variables.put(correlate.getCorrelationId(), left.columns());
      return join(correlate.getJoinType(), left, lower(correlate.getRight()), List.of());
    } else if (node instanceof Recursion recursion) {
      Output seed = lower(recursion.getLeft());
      Output step = lower(recursion.getRight());
      List<Integer> row = newRow(node);
      return new Output(
          new Logical.Recursive(recursion.workTable(), recursion.all(), seed, step, row), row);
    } else if (node instanceof Series series) {
      List<Integer> row = newRow(node);
      List<RexNode> arguments = Lists.map(series.arguments(), one -> scalar(one, List.of()));
      return new Output(new Logical.Series(row.get(0), arguments), row);
    } else if (node instanceof WorkTableScan scan) {
      List<Integer> row = newRow(node);
      return new Output(new Logical.WorkTable(scan.workTable(), row), row);
    }
    throw new SqlError(SqlState.UNSUPPORTED, node.getRelTypeName() + " is not supported");
  }

  /** Lowers expressions over a row that no operator yields. */
  public List<RexNode> lower(RowExpressions expressions, List<Integer> row) {
    declare(expressions.variables(), row);
    return Lists.map(expressions.expressions(), expression -> scalar(expression, row));
  }

  private Output scan(RelationScan scan) {
    if (!(scan.relation() instanceof Table table)) {
      List<Integer> row = newRow(scan);
      return new Output(new Logical.VirtualScan((VirtualTable) scan.relation(), row), row);
    }
    List<Integer> row =
        Lists.map(
            scan.getRowType().getFieldList(),
            field -> columns.add(field.getType(), new Columns.Origin(table, field.getIndex())));
    return new Output(new Logical.Scan(table, row.get(0), scan.name()), row);
  }

  private Output rows(RelNode node, List<? extends List<? extends RexNode>> rows) {
    List<Integer> row = newRow(node);
    List<List<RexNode>> values = Lists.map(rows, one -> Lists.map(one, v -> scalar(v, List.of())));
    return new Output(new Logical.Rows(row, values), row);
  }

  private Output project(Project project) {
    if (project.getInput() instanceof Values
        && project.getVariablesSet().isEmpty()
        && !project.containsOver()) {
      return rows(project, List.of(project.getProjects())); // There is no FROM.
    }
    Output input = lower(project.getInput());
    declare(project.getVariablesSet(), input.columns());
    Windows windows = new Windows(columns, input.relation());
    List<Computed> added = new ArrayList<>();
    List<Integer> row = new ArrayList<>();
    for (RexNode expression : project.getProjects()) {
      if (expression instanceof RexInputRef reference) {
        row.add(input.columns().get(reference.getIndex()));
      } else {
        RexNode value = scalar(expression, input.columns(), windows);
        row.add(columns.add(expression.getType()));
        added.add(new Computed(row.get(row.size() - 1), value));
      }
    }
    return new Output(Logical.Compute.of(windows.relation(), added), row);
  }

  private Output sort(Sort sort) {
    Output input = lower(sort.getInput());
    return input.with(
        new Logical.Sort(
            input.relation(),
            order(sort.getCollation(), input.columns()),
            sort.offset == null ? null : scalar(sort.offset, List.of()),
            sort.fetch == null ? null : scalar(sort.fetch, List.of())));
  }

  private List<Order> order(RelCollation collation, List<Integer> row) {
    List<Order> keys = new ArrayList<>();
    for (RelFieldCollation key : collation.getFieldCollations()) {
      boolean descending = key.getDirection().isDescending();
      boolean nullsFirst =
          key.nullDirection == RelFieldCollation.NullDirection.UNSPECIFIED
              ? !descending
              : key.nullDirection == RelFieldCollation.NullDirection.FIRST;
      keys.add(new Order(columns.reference(row.get(key.getFieldIndex())), descending, nullsFirst));
    }
    return keys;
  }

  private Output join(Join join) {
    Output left = lower(join.getLeft());
    Output right = lower(join.getRight());
    List<Integer> row = Lists.concat(left.columns(), right.columns());
    return join(join.getJoinType(), left, right, conditions(join.getCondition(), join, row));
  }

  private static Output join(JoinRelType type, Output left, Output right, List<RexNode> on) {
    Logical first = left.relation();
    Logical second = right.relation();
    Logical joined =
        switch (type) {
          case INNER -> Logical.Filter.of(Logical.Joins.append(first, Member.inner(second)), on);
          case LEFT -> Logical.Joins.append(first, new Member(Member.Kind.LEFT, second, on));
          case RIGHT -> Logical.Joins.append(second, new Member(Member.Kind.LEFT, first, on));
          case FULL -> new Logical.FullJoin(first, second, on);
          default -> throw new SqlError(SqlState.UNSUPPORTED, type + " JOIN is not supported");
        };
    return new Output(joined, Lists.concat(left.columns(), right.columns()));
  }

  private Output aggregate(Aggregate aggregate) {
    Output input = lower(aggregate.getInput());
    Function<Integer, RexInputRef> field = at -> columns.reference(input.columns().get(at));
    List<FunctionCall> calls = new ArrayList<>();
    for (AggregateCall call : aggregate.getAggCallList()) {
      List<RexNode> direct = Lists.map(call.rexList, value -> scalar(value, input.columns()));
      calls.add(
          new FunctionCall(
              columns.add(call.getType()),
              call.getAggregation().getName(),
              Lists.concat(direct, Lists.map(call.getArgList(), field)),
              call.isDistinct(),
              call.ignoreNulls(),
              call.hasFilter() ? field.apply(call.filterArg) : null,
              order(call.getCollation(), input.columns())));
    }
    ImmutableBitSet grouped = aggregate.getGroupSet();
    List<RexInputRef> keys = Lists.map(grouped.asList(), field);
    List<Integer> results = Lists.map(calls, FunctionCall::column);
    if (aggregate.getGroupSets().size() == 1 && aggregate.getGroupSets().get(0).equals(grouped)) {
      return new Output(
          Logical.Aggregate.by(input.relation(), keys, calls),
          Lists.concat(Lists.map(keys, RexInputRef::getIndex), results));
    }
    List<Computed> padded = Lists.map(keys, key -> new Computed(columns.add(key.getType()), key));
    List<ImmutableBitSet> sets =
        Lists.map(
            aggregate.getGroupSets(),
            set -> ImmutableBitSet.of(Lists.map(set.asList(), grouped::indexOf)));
    return new Output(
        new Logical.Aggregate(input.relation(), padded, sets, calls),
        Lists.concat(Lists.map(padded, Computed::column), results));
  }

  /** A chain of one operation becomes one operator, as it associates to the left. */
  private Output setOperation(SetOp operation) {
    List<Output> branches = new ArrayList<>();
    for (RelNode input : operation.getInputs()) {
      Output branch = lower(input);
      if (branches.isEmpty()
          && branch.relation() instanceof Logical.SetOperation inner
          && inner.kind() == operation.kind
          && inner.all() == operation.all
          && inner.layout().equals(branch.columns())) {
        branches.addAll(inner.branches());
      } else {
        branches.add(branch);
      }
    }
    List<Integer> row = newRow(operation);
    return new Output(new Logical.SetOperation(operation.kind, operation.all, branches, row), row);
  }

  private List<Integer> newRow(RelNode node) {
    return Lists.map(node.getRowType().getFieldList(), field -> columns.add(field.getType()));
  }

  private void declare(Set<CorrelationId> names, List<Integer> row) {
    names.forEach(name -> variables.put(name, row));
  }

  private List<RexNode> conditions(RexNode condition, RelNode owner, List<Integer> row) {
    declare(owner.getVariablesSet(), row);
    return Scalars.conjuncts(scalar(condition, row));
  }

  private RexNode scalar(RexNode node, List<Integer> row) {
    return scalar(node, row, null);
  }

  private RexNode scalar(RexNode node, List<Integer> row, @Nullable Windows windows) {
    if (node instanceof RexInputRef reference) {
      return columns.reference(row.get(reference.getIndex()));
    }
    if (node instanceof RexFieldAccess access
        && access.getReferenceExpr() instanceof RexCorrelVariable variable) {
      List<Integer> outer = requireNonNull(variables.get(variable.id), variable.getName());
      return columns.reference(outer.get(access.getField().getIndex()));
    }
    if (node instanceof RexOver over) {
      return requireNonNull(windows).add(over, operand -> scalar(operand, row));
    }
    if (!(node instanceof RexCall call)) {
      return node;
    }
    List<RexNode> operands = Lists.map(call.getOperands(), one -> scalar(one, row, windows));
    return call instanceof RexSubQuery query
        ? subquery(query, operands)
        : call.clone(call.getType(), operands);
  }

  private RexNode subquery(RexSubQuery query, List<RexNode> operands) {
    Subquery.Form form =
        switch (query.getKind()) {
          case SCALAR_QUERY -> Subquery.Form.SCALAR;
          case EXISTS -> Subquery.Form.EXISTS;
          case IN, SOME -> Subquery.Form.ANY;
          default ->
              throw new SqlError(
                  SqlState.UNSUPPORTED, query.getOperator().getName() + " is not supported");
        };
    SqlKind comparison =
        query.getOperator() instanceof SqlQuantifyOperator some
            ? some.comparisonKind
            : SqlKind.EQUALS;
    Output body = lower(query.rel);
    return new Subquery(
        query.getType(),
        form,
        comparison,
        operands,
        form == Subquery.Form.EXISTS ? new Output(body.relation(), List.of()) : body);
  }
}
