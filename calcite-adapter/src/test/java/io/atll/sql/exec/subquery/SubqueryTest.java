package io.atll.sql.exec.subquery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.atll.sql.error.SqlError;
import io.atll.sql.exec.Binding;
import io.atll.sql.exec.Expressions;
import io.atll.sql.exec.PlanNode;
import io.atll.sql.exec.Plans;
import io.atll.sql.exec.RandomRows;
import io.atll.sql.exec.stream.FilterNode;
import io.atll.sql.exec.stream.ProjectNode;
import io.atll.sql.expression.ColumnReference;
import io.atll.sql.expression.Comparison;
import io.atll.sql.expression.ComparisonOperator;
import io.atll.sql.expression.Correlation;
import io.atll.sql.expression.Expression;
import io.atll.sql.type.DataType;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SubqueryTest {
  private static final DataType INTEGER = DataType.INTEGER;
  private static final List<DataType> PAIR = List.of(INTEGER, INTEGER);

  @ParameterizedTest
  @EnumSource
  void someFollowsThreeValuedLogic(ComparisonOperator operator) {
    for (int seed = 0; seed < 60; seed++) {
      List<DataType> types = PAIR.subList(0, 1 + seed % 2);
      List<List<Object>> outer = RandomRows.of(seed, 60, 6, types);
      List<List<Object>> inner = RandomRows.of(~seed, seed / 4, 4, types);
      for (boolean correlated : List.of(false, true)) {
        Plans.assertSame(
            Plans.run(some(types, outer, inner, operator, correlated)),
            outer.stream().map(row -> Plans.row(reference(row, inner, operator))).toList());
      }
    }
  }

  @Test
  void inWorksPastMemory() {
    List<DataType> types = List.of(INTEGER);
    List<List<Object>> outer = RandomRows.of(1, 1500, 40_000, types);
    List<List<Object>> inner =
        RandomRows.of(2, 25_000, 40_000, types).stream().filter(row -> row.get(0) != null).toList();
    Set<List<Object>> present = new HashSet<>(inner);

    Plans.assertOrdered(
        some(types, outer, inner, ComparisonOperator.EQUAL, false),
        outer.stream()
            .map(row -> Plans.row(row.get(0) == null ? null : present.contains(row)))
            .toList());
  }

  @Test
  void aScalarSubqueryGivesOneRowOrNone() {
    PlanNode inner =
        Plans.table(PAIR, List.of(Plans.row(10L, 1L), Plans.row(20L, 2L), Plans.row(21L, 2L)));
    Expression matches =
        Comparison.of(
            ComparisonOperator.EQUAL, Plans.column(inner, 1), new Correlation(0, INTEGER));
    SubqueryPlan plan =
        new SubqueryPlan(
            1,
            new FilterNode(inner, matches, List.of()),
            List.of(new Binding(0, new ColumnReference(0, INTEGER))),
            true);
    List<Expression> both = List.of(new ScalarSubquery(plan), new ExistsSubquery(plan));
    Function<List<List<Object>>, List<List<Object>>> run =
        outer -> Plans.run(new ProjectNode(Plans.table(List.of(INTEGER), outer), both));

    assertThat(run.apply(List.of(Plans.row(1L), Plans.row(3L), Plans.row(1L))))
        .containsExactly(Plans.row(10L, true), Plans.row(null, false), Plans.row(10L, true));
    assertThatThrownBy(() -> run.apply(List.of(Plans.row(2L))))
        .isInstanceOfSatisfying(
            SqlError.class, e -> assertThat(e.state().code()).isEqualTo("21000"));
  }

  private static PlanNode some(
      List<DataType> types,
      List<List<Object>> outer,
      List<List<Object>> inner,
      ComparisonOperator operator,
      boolean correlated) {
    List<Expression> operands = Expressions.references(types);
    List<Binding> bindings = correlated ? List.of(new Binding(0, operands.get(0))) : List.of();
    SubqueryPlan plan = new SubqueryPlan(1, Plans.table(types, inner), bindings, true);
    return new ProjectNode(
        Plans.table(types, outer), List.of(new SomeSubquery(plan, operands, operator)));
  }

  /** Truth is 0, 1 and 2 for FALSE, NULL and TRUE, so that OR is max and AND is min. */
  private static Boolean reference(
      List<Object> row, List<List<Object>> inner, ComparisonOperator operator) {
    int truth = 0;
    for (List<Object> other : inner) {
      int last = truth(row, other, row.size() - 1, operator);
      int one =
          row.size() == 1
              ? last
              : switch (operator) {
                case EQUAL -> Math.min(truth(row, other, 0, operator), last);
                case NOT_EQUAL -> Math.max(truth(row, other, 0, operator), last);
                default ->
                    Math.max(
                        Math.min(
                            truth(row, other, 0, operator),
                            truth(row, other, 0, ComparisonOperator.NOT_EQUAL)),
                        Math.min(truth(row, other, 0, ComparisonOperator.EQUAL), last));
              };
      truth = Math.max(truth, one);
    }
    return truth == 1 ? null : truth == 2;
  }

  private static int truth(
      List<Object> left, List<Object> right, int column, ComparisonOperator operator) {
    return left.get(column) instanceof Long l && right.get(column) instanceof Long r
        ? 2 * operator.accept(l.compareTo(r))
        : 1;
  }
}
