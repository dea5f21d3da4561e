package io.atll.sql.exec.sort;

import io.atll.sql.exec.PlanNode;
import io.atll.sql.exec.Plans;
import io.atll.sql.exec.RandomRows;
import io.atll.sql.exec.stream.RowLimit;
import io.atll.sql.expression.Constant;
import io.atll.sql.type.DataType;
import io.atll.sql.type.Values;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SortNodeTest {
  private static final List<List<Object>> ROWS = RandomRows.of(1, 3000, 300, RandomRows.TYPES);
  private static final PlanNode TABLE = Plans.table(RandomRows.TYPES, ROWS);

  @Test
  void sortsStablyByEveryType() {
    Random random = new Random(2);
    for (int column = 0; column < RandomRows.TYPES.size(); column++) {
      List<SortKey> keys =
          List.of(
              new SortKey(column, random.nextBoolean(), random.nextBoolean()),
              new SortKey(random.nextInt(4), random.nextBoolean(), random.nextBoolean()));
      Plans.assertOrdered(new SortNode(TABLE, keys), reference(ROWS, keys));
    }
  }

  @Test
  void mergesMoreRunsThanOnePassTakes() {
    List<DataType> types = List.of(DataType.INTEGER, DataType.BIGINT);
    List<List<Object>> rows = RandomRows.of(3, 150_000, 1000, types);
    List<SortKey> keys = List.of(SortKey.ascending(0));
    Plans.assertOrdered(new SortNode(Plans.table(types, rows), keys), reference(rows, keys));
  }

  @Test
  void skipsTheStartThatAllTextsShare() {
    List<List<Object>> rows = new ArrayList<>();
    for (String end : List.of("b", "", "\0", "a12345678z", "a12345678y", "é", "a")) {
      rows.add(Plans.row("https://example/" + end));
    }
    rows.add(2, Plans.row((Object) null));
    PlanNode table = Plans.table(List.of(DataType.VARCHAR), rows);
    Plans.assertSame(
        Plans.run(new SortNode(table, List.of(SortKey.ascending(0)))), Plans.sorted(rows));
  }

  @Test
  void topRowsAreThoseOfAFullSort() {
    List<SortKey> keys = List.of(new SortKey(0, true, false));
    List<List<Object>> all = reference(ROWS, keys);
    for (long[] limit : new long[][] {{0, 0}, {0, 1}, {7, 50}, {1200, 1100}, {2990, 99}}) {
      PlanNode top =
          SortNode.top(TABLE, keys, new RowLimit(Constant.of(limit[0]), Constant.of(limit[1])));
      for (String memory : List.of(Plans.AMPLE, Plans.SCANT)) {
        Plans.assertSame(
            Plans.run(top, memory).rows(), all.stream().skip(limit[0]).limit(limit[1]).toList());
      }
    }
  }

  private static List<List<Object>> reference(List<List<Object>> rows, List<SortKey> keys) {
    Comparator<List<Object>> order = Comparator.comparingInt(List::size);
    for (SortKey key : keys) {
      Comparator<Object> values = Values::compare;
      values = key.descending() ? values.reversed() : values;
      order =
          order.thenComparing(
              row -> row.get(key.column()),
              key.nullsFirst() ? Comparator.nullsFirst(values) : Comparator.nullsLast(values));
    }
    return rows.stream().sorted(order).toList();
  }
}
