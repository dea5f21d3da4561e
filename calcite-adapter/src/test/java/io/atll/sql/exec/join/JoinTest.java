package io.atll.sql.exec.join;

import static org.assertj.core.api.Assertions.assertThat;

import io.atll.sql.exec.Binding;
import io.atll.sql.exec.Columns;
import io.atll.sql.exec.PlanNode;
import io.atll.sql.exec.Plans;
import io.atll.sql.exec.RandomRows;
import io.atll.sql.exec.hash.KeyPair;
import io.atll.sql.exec.stream.FilterNode;
import io.atll.sql.expression.ColumnReference;
import io.atll.sql.expression.Comparison;
import io.atll.sql.expression.ComparisonOperator;
import io.atll.sql.expression.Correlation;
import io.atll.sql.expression.Expression;
import io.atll.sql.type.DataType;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class JoinTest {
  private static final List<DataType> TYPES =
      List.of(DataType.INTEGER, DataType.VARCHAR, DataType.INTEGER);
  private static final Expression LEFT_KEY = new ColumnReference(0, DataType.INTEGER);
  private static final Expression LESS =
      Comparison.of(
          ComparisonOperator.LESS,
          new ColumnReference(2, DataType.INTEGER),
          new ColumnReference(5, DataType.INTEGER));
  private static final List<List<Object>> LEFT = RandomRows.of(1, 500, 900, TYPES);
  private static final List<List<Object>> RIGHT = RandomRows.of(2, 1500, 700, TYPES);

  @ParameterizedTest
  @EnumSource(names = "NULL_AWARE_ANTI", mode = EnumSource.Mode.EXCLUDE)
  void hashJoinAgreesWithNestedLoops(JoinKind kind) {
    for (boolean nullsMatch : List.of(false, true)) {
      BiPredicate<List<Object>, List<Object>> equal =
          (left, right) ->
              Objects.equals(left.get(0), right.get(0)) && (nullsMatch || left.get(0) != null);
      List<KeyPair> keys = List.of(new KeyPair(LEFT_KEY, LEFT_KEY, nullsMatch));
      Plans.assertUnordered(
          join(kind, LEFT, RIGHT, keys, null), reference(kind, LEFT, RIGHT, equal));
      Plans.assertUnordered(
          join(kind, LEFT, RIGHT, keys, LESS),
          reference(kind, LEFT, RIGHT, equal.and(JoinTest::less)));
    }
  }

  @ParameterizedTest
  @EnumSource(names = "NULL_AWARE_ANTI", mode = EnumSource.Mode.EXCLUDE)
  void joinsInSeveralPassesWhenOneKeyHasTooManyRows(JoinKind kind) {
    List<List<Object>> left = RandomRows.of(3, 14, 2, TYPES);
    List<List<Object>> right = RandomRows.of(4, 3000, 2, TYPES);
    List<KeyPair> keys = List.of(new KeyPair(LEFT_KEY, LEFT_KEY, false));
    BiPredicate<List<Object>, List<Object>> equal =
        (l, r) -> l.get(0) != null && l.get(0).equals(r.get(0));
    Plans.assertUnordered(
        join(kind, left, right, keys, LESS),
        reference(kind, left, right, equal.and(JoinTest::less)));
  }

  @ParameterizedTest
  @EnumSource(names = "NULL_AWARE_ANTI", mode = EnumSource.Mode.EXCLUDE)
  void joinsWithNoKeysAndWithEmptySides(JoinKind kind) {
    List<List<Object>> none = List.of();
    for (List<List<Object>> left : List.of(none, LEFT.subList(0, 9))) {
      for (List<List<Object>> right : List.of(none, RIGHT)) {
        Plans.assertSame(
            Plans.sorted(Plans.run(join(kind, left, right, List.of(), LESS), Plans.SCANT).rows()),
            Plans.sorted(reference(kind, left, right, JoinTest::less)));
      }
    }
  }

  @Test
  void notInMindsNulls() {
    List<KeyPair> keys = List.of(new KeyPair(LEFT_KEY, LEFT_KEY, false));
    List<List<Object>> noNulls = RIGHT.stream().filter(row -> row.get(0) != null).toList();
    BiPredicate<List<Object>, List<Object>> mayEqual =
        (l, r) -> l.get(0) == null || r.get(0) == null || l.get(0).equals(r.get(0));
    for (List<List<Object>> right : List.of(noNulls, RIGHT)) {
      Plans.assertUnordered(
          join(JoinKind.NULL_AWARE_ANTI, LEFT, right, keys, null),
          reference(JoinKind.ANTI, LEFT, right, mayEqual));
    }
    Plans.assertSame(Plans.run(join(JoinKind.NULL_AWARE_ANTI, LEFT, List.of(), keys, null)), LEFT);
  }

  @Test
  void matchesKeysOfDifferentTypesByValue() {
    assertThat(
            semi(
                DataType.INTEGER,
                List.of(1L, 100L),
                DataType.decimal(5, 2),
                List.of(new BigDecimal("1.00"))))
        .containsExactly(Plans.row(1L));
  }

  @Test
  void keysNeitherOverflowNorMerge() {
    Object huge = new BigDecimal("9".repeat(38));
    Object one = new BigDecimal("1.00");
    assertThat(
            semi(
                DataType.decimal(38, 0),
                List.of(huge, BigDecimal.ONE),
                DataType.decimal(38, 2),
                List.of(one)))
        .containsExactly(Plans.row(BigDecimal.ONE));
    assertThat(
            semi(
                DataType.BIGINT,
                List.of(1L << 53, (1L << 53) + 1, 10L),
                DataType.DOUBLE,
                List.of(0x1p53, 10.0, Double.NaN)))
        .containsExactly(Plans.row(1L << 53), Plans.row(10L));
  }

  @ParameterizedTest
  @EnumSource(names = {"INNER", "LEFT", "SEMI", "ANTI"})
  void applyRunsTheRightSideForEachRowInOrder(JoinKind kind) {
    List<List<Object>> left = LEFT.subList(0, 60);
    Expression correlated =
        Comparison.of(ComparisonOperator.EQUAL, LEFT_KEY, new Correlation(0, DataType.INTEGER));
    PlanNode right = new FilterNode(Plans.table(TYPES, RIGHT), correlated, List.of());
    PlanNode apply =
        new ApplyNode(kind, Plans.table(TYPES, left), right, List.of(new Binding(0, LEFT_KEY)));

    Plans.assertSame(
        Plans.run(apply),
        reference(kind, left, RIGHT, (l, r) -> l.get(0) != null && l.get(0).equals(r.get(0))));
  }

  private static List<List<Object>> semi(
      DataType leftType, List<Object> lefts, DataType rightType, List<Object> rights) {
    PlanNode left = Plans.table(List.of(leftType), lefts.stream().map(Plans::row).toList());
    PlanNode right = Plans.table(List.of(rightType), rights.stream().map(Plans::row).toList());
    KeyPair key = new KeyPair(Plans.column(left, 0), Plans.column(right, 0), false);
    return Plans.run(new HashJoinNode(JoinKind.SEMI, left, right, List.of(key), null));
  }

  private static boolean less(List<Object> left, List<Object> right) {
    return left.get(2) instanceof Long l && right.get(2) instanceof Long r && l < r;
  }

  private static PlanNode join(
      JoinKind kind,
      List<List<Object>> left,
      List<List<Object>> right,
      List<KeyPair> keys,
      Expression residual) {
    return new HashJoinNode(
        kind, Plans.table(TYPES, left), Plans.table(TYPES, right), keys, residual);
  }

  private static List<List<Object>> reference(
      JoinKind kind,
      List<List<Object>> lefts,
      List<List<Object>> rights,
      BiPredicate<List<Object>, List<Object>> condition) {
    if (kind == JoinKind.RIGHT_SEMI || kind == JoinKind.RIGHT_ANTI) {
      JoinKind mirrored = kind == JoinKind.RIGHT_SEMI ? JoinKind.SEMI : JoinKind.ANTI;
      return reference(mirrored, rights, lefts, (right, left) -> condition.test(left, right));
    }
    List<Object> nulls = Plans.row(null, null, null);
    List<List<Object>> result = new ArrayList<>();
    for (List<Object> left : lefts) {
      List<List<Object>> matches =
          rights.stream().filter(right -> condition.test(left, right)).toList();
      if (kind == JoinKind.SEMI || kind == JoinKind.ANTI) {
        if (matches.isEmpty() == (kind == JoinKind.ANTI)) {
          result.add(left);
        }
      } else if (matches.isEmpty() && (kind == JoinKind.LEFT || kind == JoinKind.FULL)) {
        result.add(Columns.concat(left, nulls));
      } else {
        matches.forEach(right -> result.add(Columns.concat(left, right)));
      }
    }
    if (kind == JoinKind.RIGHT || kind == JoinKind.FULL) {
      reference(JoinKind.RIGHT_ANTI, lefts, rights, condition)
          .forEach(right -> result.add(Columns.concat(nulls, right)));
    }
    return result;
  }
}
