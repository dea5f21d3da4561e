package io.atll.sql.exec.aggregate;

import io.atll.sql.exec.Columns;
import io.atll.sql.exec.Execution;
import io.atll.sql.exec.Explain;
import io.atll.sql.exec.Operator;
import io.atll.sql.exec.PlanNode;
import io.atll.sql.exec.ReadAhead;
import io.atll.sql.type.DataType;
import io.atll.sql.vector.Batch;
import io.atll.sql.vector.LongVector;
import io.atll.sql.vector.Vector;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * GROUPING SETS, ROLLUP and CUBE: a row for each group of each set, with all the keys (NULL where
 * the set leaves one out) and then a column for each call.
 *
 * <p>It reads the input once, repeating each batch for each set with that set's keys and number
 * beside it, and groups by those.
 */
public final class GroupingSetsNode extends PlanNode {
  private final PlanNode input;
  private final Grouping grouping;
  private final List<List<Integer>> sets;

  /**
   * Groups by several sets of columns.
   *
   * @param keys every input column that is in any set
   * @param sets input columns; a set that is given twice yields its rows twice
   */
  public GroupingSetsNode(
      PlanNode input, List<Integer> keys, List<List<Integer>> sets, List<AggregateCall> calls) {
    this(input, new Grouping(input.types(), List.copyOf(keys), List.copyOf(calls)), sets);
  }

  private GroupingSetsNode(PlanNode input, Grouping grouping, List<List<Integer>> sets) {
    super(grouping.resultTypes(), List.of(input));
    this.input = input;
    this.grouping = grouping;
    this.sets = List.copyOf(sets);
  }

  @Override
  public List<String> names() {
    return grouping.resultNames(input.names());
  }

  @Override
  public String describe() {
    List<String> names = input.names();
    StringJoiner text = new StringJoiner(", ", "Hash aggregate by grouping sets ", "");
    sets.forEach(set -> text.add("(" + Explain.list(set, names) + ")"));
    return text + grouping.describeCalls(names);
  }

  @Override
  protected Operator operator(Execution execution) {
    List<DataType> keyTypes = Columns.concat(grouping.keyTypes(), List.of(DataType.INTEGER));
    int width = input.types().size();
    Grouping repeated =
        new Grouping(
            Columns.concat(input.types(), keyTypes),
            Columns.range(width, width + keyTypes.size()),
            grouping.calls().stream().filter(call -> !isGrouping(call)).toList());
    HashAggregation aggregation =
        new HashAggregation(
            repeated, new Repeater(ReadAhead.open(input, execution), execution), execution);
    for (int set = 0; set < sets.size(); set++) {
      if (sets.get(set).isEmpty()) {
        aggregation.addGroups(keysOf(Batch.of(1), set));
      }
    }
    return aggregation.map(false, this::results);
  }

  private static boolean isGrouping(AggregateCall call) {
    return call.function() == AggregateFunction.GROUPING;
  }

  private Batch keysOf(Batch rows, int set) {
    List<Integer> keys = grouping.keys();
    Vector[] columns = new Vector[keys.size() + 1];
    for (int i = 0; i < keys.size(); i++) {
      columns[i] =
          sets.get(set).contains(keys.get(i))
              ? rows.column(keys.get(i))
              : Vector.constant(types().get(i), null, rows.size());
    }
    columns[keys.size()] = Vector.constant(DataType.INTEGER, (long) set, rows.size());
    return Batch.of(rows.size(), columns);
  }

  /** Drops the set's number, and puts each GROUPING in its place among the other calls. */
  private Batch results(Batch groups) {
    int keyCount = grouping.keys().size();
    long[] setNumbers = ((LongVector) groups.column(keyCount)).values();
    Vector[] columns = new Vector[types().size()];
    int computed = keyCount + 1;
    for (int i = 0; i < columns.length; i++) {
      if (i < keyCount) {
        columns[i] = groups.column(i);
      } else if (isGrouping(grouping.calls().get(i - keyCount))) {
        List<Integer> asked = grouping.calls().get(i - keyCount).arguments();
        long[] bits = new long[groups.size()];
        Arrays.setAll(bits, row -> leftOut(asked, sets.get((int) setNumbers[row])));
        columns[i] = LongVector.of(types().get(i), bits);
      } else {
        columns[i] = groups.column(computed++);
      }
    }
    return Batch.of(groups.size(), columns);
  }

  private static long leftOut(List<Integer> columns, List<Integer> set) {
    long bits = 0;
    for (Integer column : columns) {
      bits = bits << 1 | (set.contains(column) ? 0 : 1);
    }
    return bits;
  }

  private final class Repeater implements Operator {
    private final Operator rows;
    private final Execution execution;
    private @Nullable Batch batch;
    private int set;

    Repeater(Operator rows, Execution execution) {
      this.rows = rows;
      this.execution = execution;
    }

    @Override
    public @Nullable Batch next(int wanted) {
      execution.checkCancelled();
      if (batch == null || set == sets.size()) {
        batch = rows.next(wanted);
        set = 0;
      }
      return batch == null ? null : batch.beside(keysOf(batch, set++));
    }

    @Override
    public void close() {
      rows.close();
    }
  }
}
