package io.atll.sql.exec.set;

import io.atll.sql.exec.Columns;
import io.atll.sql.exec.PlanNode;
import io.atll.sql.exec.Plans;
import io.atll.sql.exec.RandomRows;
import io.atll.sql.exec.stream.LimitNode;
import io.atll.sql.exec.stream.ProjectNode;
import io.atll.sql.exec.stream.RowLimit;
import io.atll.sql.expression.Arithmetic;
import io.atll.sql.expression.ArithmeticOperator;
import io.atll.sql.expression.Cast;
import io.atll.sql.expression.Constant;
import io.atll.sql.expression.Expression;
import io.atll.sql.type.DataType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SetOperationTest {
  private static final List<DataType> TYPES = List.of(DataType.VARCHAR, DataType.BOOLEAN);
  private static final List<List<Object>> LEFT = RandomRows.of(1, 9000, 3000, TYPES);
  private static final List<List<Object>> RIGHT = RandomRows.of(2, 6000, 3000, TYPES);
  private static final List<DataType> NUMBER = List.of(DataType.BIGINT);

  @Test
  void unionGivesEachRowOnce() {
    PlanNode union =
        new UnionNode(
            List.of(
                Plans.table(TYPES, LEFT),
                Plans.table(TYPES, List.of()),
                Plans.table(TYPES, RIGHT)));
    List<List<Object>> all = Columns.concat(LEFT, RIGHT);

    Plans.assertSame(Plans.run(union), all);
    Plans.assertUnordered(new DistinctNode(union), all.stream().distinct().toList());
  }

  @Test
  void distinctSpillsEveryType() {
    List<List<Object>> rows = RandomRows.of(3, 3000, 500, RandomRows.TYPES);
    PlanNode twice = Plans.table(RandomRows.TYPES, Columns.concat(rows, rows));
    Plans.assertUnordered(new DistinctNode(twice), rows.stream().distinct().toList());
  }

  @ParameterizedTest
  @EnumSource
  void intersectAndExceptCountRows(SetOperationNode.Kind kind) {
    Map<List<Object>, Integer> unused = new HashMap<>();
    RIGHT.forEach(row -> unused.merge(row, 1, Integer::sum));
    List<List<Object>> expected = new ArrayList<>();
    for (List<Object> row :
        kind.name().endsWith("ALL") ? LEFT : LEFT.stream().distinct().toList()) {
      boolean cancelled = unused.merge(row, -1, Integer::sum) >= 0;
      if (cancelled == kind.name().startsWith("INTERSECT")) {
        expected.add(row);
      }
    }
    Plans.assertUnordered(
        new SetOperationNode(kind, Plans.table(TYPES, LEFT), Plans.table(TYPES, RIGHT)), expected);
  }

  /** Doubling, and doubling plus one, modulo 20,011 reach every number, most of them many times. */
  @Test
  void recursiveUnionEndsWhenARoundAddsNothing() {
    PlanNode seed = Plans.table(NUMBER, List.of(Plans.row(1L), Plans.row(1L)));
    WorkTableNode work = new WorkTableNode(seed);
    PlanNode step = new UnionNode(List.of(next(work, 2, 0, 20_011), next(work, 2, 1, 20_011)));

    Plans.assertUnordered(new RecursionNode(seed, step, work, false), upTo(20_011));
  }

  @Test
  void aLongThinRecursionFindsItsCycleAfterMemoryIsFull() {
    PlanNode seed = Plans.table(NUMBER, List.of(Plans.row(0L)));
    WorkTableNode work = new WorkTableNode(seed);

    Plans.assertOrdered(
        new RecursionNode(seed, next(work, 1, 1, 16_000), work, false), upTo(16_000));
  }

  @Test
  void aLimitEndsAnEndlessRecursionWhoseRoundsSpill() {
    PlanNode seed = Plans.table(NUMBER, upTo(20_000));
    WorkTableNode work = new WorkTableNode(seed);
    PlanNode endless = new RecursionNode(seed, next(work, 1, 20_000, Long.MAX_VALUE), work, true);

    Plans.assertOrdered(
        new LimitNode(endless, new RowLimit(null, Constant.of(50_000L))), upTo(50_000));
  }

  private static PlanNode next(PlanNode input, long factor, long addend, long modulus) {
    Expression value =
        Arithmetic.of(ArithmeticOperator.MULTIPLY, Plans.column(input, 0), Constant.of(factor));
    value = Arithmetic.of(ArithmeticOperator.ADD, value, Constant.of(addend));
    value = Arithmetic.of(ArithmeticOperator.REMAINDER, value, Constant.of(modulus));
    return new ProjectNode(input, List.of(Cast.of(value, DataType.BIGINT)));
  }

  private static List<List<Object>> upTo(int count) {
    return IntStream.range(0, count).mapToObj(i -> Plans.row((long) i)).toList();
  }
}
