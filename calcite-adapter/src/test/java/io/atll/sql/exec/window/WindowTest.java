package io.atll.sql.exec.window;

import io.atll.sql.exec.Columns;
import io.atll.sql.exec.Expressions;
import io.atll.sql.exec.PlanNode;
import io.atll.sql.exec.Plans;
import io.atll.sql.exec.RandomRows;
import io.atll.sql.exec.aggregate.AggregateCall;
import io.atll.sql.exec.aggregate.AggregateFunction;
import io.atll.sql.exec.sort.SortKey;
import io.atll.sql.exec.sort.SortNode;
import io.atll.sql.exec.stream.ProjectNode;
import io.atll.sql.expression.Constant;
import io.atll.sql.type.DataType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Random frames against their definition, row by row. The columns are partition, key and value. */
class WindowTest {
  private static final List<DataType> TYPES =
      List.of(DataType.INTEGER, DataType.INTEGER, DataType.INTEGER);
  private static final DataType BIGINT = DataType.BIGINT;

  @Test
  void everyFrameAgreesWithItsDefinition() {
    for (int seed = 0; seed < 150; seed++) {
      Random random = new Random(seed);
      // A few inputs are long enough to cross pages.
      check(random, seed % 25 == 0 ? 1300 : random.nextInt(120));
    }
  }

  @Test
  void aPartitionMayBeLargerThanMemory() {
    List<List<Object>> rows = new ArrayList<>();
    List<List<Object>> expected = new ArrayList<>();
    long count = 30_000;
    for (long i = 0; i < count; i++) {
      rows.add(Plans.row(0L, i, i));
      long rest = (count - 1 + i) * (count - i) / 2;
      expected.add(Plans.row(0L, i, i, rest, i * (i + 1) / 2, count - 1));
    }
    Frame rest =
        new Frame(
            Frame.Unit.ROWS,
            Frame.Edge.CURRENT_ROW,
            Frame.Edge.UNBOUNDED_FOLLOWING,
            Frame.Exclusion.NO_OTHERS);
    List<WindowCall> calls =
        List.of(
            aggregate(AggregateFunction.SUM, false, rest),
            aggregate(AggregateFunction.SUM, false, Frame.DEFAULT),
            positional(WindowFunction.LAST_VALUE, false, rest, 2));

    Plans.assertOrdered(
        new WindowNode(Plans.table(TYPES, rows), List.of(0), List.of(SortKey.ascending(1)), calls),
        expected);
  }

  private static void check(Random random, int size) {
    SortKey key = new SortKey(1, random.nextBoolean(), random.nextBoolean());
    int partitions = 1 + random.nextInt(4);
    List<List<Object>> unsorted = RandomRows.of(random.nextLong(), size, 3 + size / 3, TYPES);
    unsorted.forEach(row -> row.set(0, (long) random.nextInt(partitions)));
    List<List<Object>> rows =
        Plans.run(new SortNode(Plans.table(TYPES, unsorted), List.of(SortKey.ascending(0), key)));
    Frame frame =
        new Frame(
            Frame.Unit.values()[random.nextInt(3)],
            random.nextInt(4) == 0 ? Frame.Edge.UNBOUNDED_PRECEDING : edge(random),
            random.nextInt(4) == 0 ? Frame.Edge.UNBOUNDED_FOLLOWING : edge(random),
            Frame.Exclusion.values()[Math.max(0, random.nextInt(6) - 2)]);
    boolean ignoreNulls = random.nextBoolean();
    List<WindowCall> calls =
        List.of(
            aggregate(AggregateFunction.SUM, false, frame),
            aggregate(AggregateFunction.MIN, false, frame),
            aggregate(AggregateFunction.COUNT, true, frame),
            positional(WindowFunction.FIRST_VALUE, ignoreNulls, frame, 2),
            positional(WindowFunction.LAST_VALUE, ignoreNulls, frame, 2),
            positional(WindowFunction.NTH_VALUE, ignoreNulls, frame, 2, 3),
            positional(WindowFunction.LAG, ignoreNulls, frame, 2),
            positional(WindowFunction.LEAD, ignoreNulls, frame, 2, 3, 1),
            positional(WindowFunction.ROW_NUMBER, false, frame),
            positional(WindowFunction.RANK, false, frame),
            positional(WindowFunction.DENSE_RANK, false, frame));
    PlanNode input =
        new ProjectNode(
            Plans.table(TYPES, rows),
            Columns.concat(Expressions.references(TYPES), List.of(Constant.of(3L))));
    List<List<Object>> expected = new ArrayList<>();
    for (long partition = 0; partition < partitions; partition++) {
      Long id = partition;
      Partition reference =
          new Partition(rows.stream().filter(row -> id.equals(row.get(0))).toList(), key);
      for (int i = 0; i < reference.rows.size(); i++) {
        expected.add(
            Columns.concat(reference.rows.get(i), reference.results(i, frame, ignoreNulls)));
      }
    }
    Plans.assertSame(Plans.run(new WindowNode(input, List.of(0), List.of(key), calls)), expected);
  }

  private static Frame.Edge edge(Random random) {
    Frame.Side side = Frame.Side.values()[random.nextInt(3)];
    long offset =
        random.nextInt(10) == 0 ? Integer.MAX_VALUE : random.nextInt(random.nextBoolean() ? 3 : 40);
    return new Frame.Edge(side, side == Frame.Side.CURRENT_ROW ? null : Constant.of(offset));
  }

  private static WindowCall aggregate(AggregateFunction function, boolean distinct, Frame frame) {
    return new WindowCall.Aggregate(
        new AggregateCall(
            function, List.of(2), BIGINT, distinct, AggregateCall.NO_FILTER, List.of()),
        frame);
  }

  private static WindowCall positional(
      WindowFunction function, boolean ignoreNulls, Frame frame, Integer... arguments) {
    return new WindowCall.Positional(function, List.of(arguments), BIGINT, ignoreNulls, frame);
  }

  private static final class Partition {
    final List<List<Object>> rows;
    final long[] groups;

    /** Each row's key along the order, with NULLs further away than any offset reaches. */
    final long[] keys;

    Partition(List<List<Object>> rows, SortKey key) {
      this.rows = rows;
      this.groups = new long[rows.size()];
      this.keys = new long[rows.size()];
      for (int i = 0; i < keys.length; i++) {
        long beyond = key.nullsFirst() ? -(1L << 40) : 1L << 40;
        keys[i] =
            rows.get(i).get(1) instanceof Long value ? (key.descending() ? -value : value) : beyond;
        groups[i] = i == 0 ? 0 : groups[i - 1] + (keys[i] == keys[i - 1] ? 0 : 1);
      }
    }

    List<Object> results(int row, Frame frame, boolean ignoreNulls) {
      List<Long> framed = values(other -> inFrame(row, other, frame), ignoreNulls);
      List<Long> present = framed.stream().filter(Objects::nonNull).toList();
      List<Long> before = values(other -> other < row, ignoreNulls);
      List<Long> after = values(other -> other > row, ignoreNulls);
      return Plans.row(
          3L,
          present.stream().reduce(Long::sum).orElse(null),
          present.stream().min(Long::compare).orElse(null),
          present.stream().distinct().count(),
          framed.isEmpty() ? null : framed.get(0),
          framed.isEmpty() ? null : framed.get(framed.size() - 1),
          framed.size() < 3 ? null : framed.get(2),
          before.isEmpty() ? null : before.get(before.size() - 1),
          after.size() < 3 ? rows.get(row).get(1) : after.get(2),
          row + 1L,
          1 + Arrays.stream(groups).filter(group -> group < groups[row]).count(),
          groups[row] + 1);
    }

    private List<Long> values(IntPredicate wanted, boolean ignoreNulls) {
      return IntStream.range(0, rows.size())
          .filter(wanted)
          .mapToObj(i -> (Long) rows.get(i).get(2))
          .filter(value -> value != null || !ignoreNulls)
          .toList();
    }

    private boolean inFrame(int row, int other, Frame frame) {
      long distance =
          switch (frame.unit()) {
            case ROWS -> other - (long) row;
            case GROUPS -> groups[other] - groups[row];
            case RANGE -> keys[other] - keys[row];
          };
      boolean nullPeer =
          frame.unit() == Frame.Unit.RANGE
              && keys[other] == keys[row]
              && rows.get(row).get(1) == null;
      boolean excluded =
          switch (frame.exclusion()) {
            case NO_OTHERS -> false;
            case CURRENT_ROW -> other == row;
            case GROUP -> groups[other] == groups[row];
            case TIES -> groups[other] == groups[row] && other != row;
          };
      return !excluded
          && (nullPeer || (distance >= reach(frame.start()) && distance <= reach(frame.end())));
    }

    private static long reach(Frame.Edge edge) {
      long size = edge.offset() instanceof Constant offset ? (Long) offset.value() : Long.MAX_VALUE;
      return size * (edge.side().ordinal() - 1);
    }
  }
}
