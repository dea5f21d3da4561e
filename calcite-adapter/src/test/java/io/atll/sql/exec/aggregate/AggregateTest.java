package io.atll.sql.exec.aggregate;

import static org.assertj.core.api.Assertions.assertThat;

import io.atll.sql.exec.Columns;
import io.atll.sql.exec.PlanNode;
import io.atll.sql.exec.Plans;
import io.atll.sql.exec.RandomRows;
import io.atll.sql.exec.sort.SortKey;
import io.atll.sql.type.DataType;
import io.atll.sql.type.Decimals;
import io.atll.sql.type.Values;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AggregateTest {
  private static final List<DataType> TYPES =
      List.of(
          DataType.INTEGER,
          DataType.VARCHAR,
          DataType.BIGINT,
          RandomRows.WIDE_DECIMAL,
          DataType.BOOLEAN);
  private static final List<AggregateCall> CALLS =
      List.of(
          new AggregateCall(AggregateFunction.COUNT, List.of(), DataType.BIGINT),
          new AggregateCall(AggregateFunction.SUM, List.of(2), DataType.decimal(38, 0)),
          new AggregateCall(
              AggregateFunction.SUM, List.of(3), RandomRows.WIDE_DECIMAL, false, 4, List.of()),
          new AggregateCall(AggregateFunction.MIN, List.of(1), DataType.VARCHAR),
          new AggregateCall(AggregateFunction.MAX, List.of(2), DataType.BIGINT),
          new AggregateCall(AggregateFunction.MAX, List.of(3), RandomRows.WIDE_DECIMAL),
          new AggregateCall(
              AggregateFunction.COUNT,
              List.of(1),
              DataType.BIGINT,
              true,
              AggregateCall.NO_FILTER,
              List.of()),
          new AggregateCall(
              AggregateFunction.STRING_AGG,
              List.of(1),
              DataType.VARCHAR,
              false,
              4,
              List.of(new SortKey(2, true, false))));

  @Test
  void groupsByHashing() {
    List<List<Object>> rows = RandomRows.of(1, 12_000, 6000, TYPES);
    for (List<Integer> keys : List.of(List.of(0), List.of(3, 1), List.of(4))) {
      Plans.assertUnordered(
          new AggregateNode(Plans.table(TYPES, rows), keys, CALLS, false),
          reference(rows, keys, keys));
    }
  }

  @Test
  void groupsAdjacentRowsInTheirOrder() {
    for (int distinct : List.of(3, 40, 4000)) {
      List<List<Object>> rows = Plans.sorted(RandomRows.of(2, 5000, distinct, TYPES));
      for (List<Integer> keys : List.of(List.<Integer>of(), List.of(0), List.of(0, 1))) {
        PlanNode plan = new AggregateNode(Plans.table(TYPES, rows), keys, CALLS, true);
        Plans.assertSame(Plans.run(plan, Plans.SCANT).rows(), reference(rows, keys, keys));
      }
    }
  }

  @Test
  void groupsBySeveralSets() {
    List<List<Object>> rows = RandomRows.of(3, 4000, 2000, TYPES);
    List<Integer> keys = List.of(0, 4);
    List<List<Integer>> sets = List.of(keys, List.of(4), List.of(), List.of(4));
    List<AggregateCall> calls = new ArrayList<>(CALLS);
    calls.add(1, new AggregateCall(AggregateFunction.GROUPING, keys, DataType.BIGINT));
    List<List<Object>> expected = new ArrayList<>();
    for (List<Integer> set : sets) {
      for (List<Object> row : reference(rows, keys, set)) {
        row.add(3, (set.contains(0) ? 0L : 2L) + (set.contains(4) ? 0 : 1));
        expected.add(row);
      }
    }
    Plans.assertUnordered(
        new GroupingSetsNode(Plans.table(TYPES, rows), keys, sets, calls), expected);
  }

  @Test
  void onlyAnEmptySetOfKeysMakesAGroupOfNoRows() {
    PlanNode empty = Plans.table(TYPES, List.of());
    List<Object> results = Plans.row(0L, null, null, null, null, null, 0L, null);

    assertThat(Plans.run(new AggregateNode(empty, List.of(), CALLS, false)))
        .containsExactly(results);
    assertThat(Plans.run(new AggregateNode(empty, List.of(0), CALLS, false))).isEmpty();
    assertThat(Plans.run(new AggregateNode(empty, List.of(0), CALLS, true))).isEmpty();
    assertThat(
            Plans.run(
                new GroupingSetsNode(empty, List.of(0), List.of(List.of(0), List.of()), CALLS)))
        .containsExactly(Columns.concat(Plans.row((Object) null), results));
  }

  private static List<List<Object>> reference(
      List<List<Object>> rows, List<Integer> keys, List<Integer> set) {
    Map<List<Object>, List<List<Object>>> groups = new LinkedHashMap<>();
    for (List<Object> row : rows) {
      List<Object> key =
          keys.stream().map(column -> set.contains(column) ? row.get(column) : null).toList();
      groups.computeIfAbsent(key, unused -> new ArrayList<>()).add(row);
    }
    List<List<Object>> result = new ArrayList<>();
    groups.forEach((key, group) -> result.add(Columns.concat(key, results(group))));
    return result;
  }

  private static List<Object> results(List<List<Object>> group) {
    List<List<Object>> filtered =
        group.stream().filter(row -> Boolean.TRUE.equals(row.get(4))).toList();
    List<List<Object>> ordered =
        filtered.stream()
            .sorted((left, right) -> Values.compare(right.get(2), left.get(2)))
            .toList();
    return Plans.row(
        (long) group.size(),
        values(group, 2).map(Decimals::of).reduce(BigDecimal::add).orElse(null),
        values(filtered, 3).map(Decimals::of).reduce(BigDecimal::add).orElse(null),
        values(group, 1).min(Values::compare).orElse(null),
        values(group, 2).max(Values::compare).orElse(null),
        values(group, 3).max(Values::compare).orElse(null),
        values(group, 1).distinct().count(),
        values(ordered, 1).reduce((left, right) -> left + "," + right).orElse(null));
  }

  private static Stream<Object> values(List<List<Object>> rows, int column) {
    return rows.stream().map(row -> row.get(column)).filter(Objects::nonNull);
  }
}
