package io.atll.sql.exec.aggregate;

import io.atll.sql.exec.Columns;
import io.atll.sql.exec.Execution;
import io.atll.sql.exec.Operator;
import io.atll.sql.exec.ReadAhead;
import io.atll.sql.vector.Batch;
import io.atll.sql.vector.BatchBuilder;
import io.atll.sql.vector.LongVector;
import io.atll.sql.vector.Selection;
import io.atll.sql.vector.Vector;
import org.jspecify.annotations.Nullable;

/**
 * Groups an input in which equal keys are adjacent, keeping its order and holding only a batch's
 * worth of groups. The rows of a batch's last group are held back, since the next may continue it.
 */
final class StreamingAggregation implements Operator {
  private final Grouping grouping;
  private final int[] keyColumns;
  private final Execution execution;
  private Operator input;
  private Groups open;
  private BatchBuilder openKeys;
  private @Nullable Groups finished;
  private Batch finishedKeys = Batch.of(0);
  private boolean ended;

  StreamingAggregation(Grouping grouping, Operator input, Execution execution) {
    this.grouping = grouping;
    this.keyColumns = Columns.toArray(grouping.keys());
    this.input = input;
    this.execution = execution;
    this.open = new Groups(grouping, execution.workspace());
    this.openKeys = new BatchBuilder(grouping.keyTypes());
    if (keyColumns.length == 0) {
      // With no keys there is one group, even of no rows.
      openKeys.append(Batch.of(1));
    }
  }

  @Override
  public @Nullable Batch next(int wanted) {
    for (int asked = keyColumns.length == 0 ? Batch.MAX_ROWS : wanted;
        ;
        asked = Operator.more(asked)) {
      if (finished != null) {
        Batch results = finished.nextResults(finishedKeys);
        if (results != null) {
          return results;
        }
        finished.close();
        finished = null;
      }
      if (ended) {
        return null;
      }
      Batch rows = input.next(asked);
      if (rows == null) {
        ended = true;
        finishOpenGroups();
      } else {
        add(rows);
      }
    }
  }

  /** A group may span two parts, so it does not split; but it may now read ahead itself. */
  @Override
  public @Nullable Parts split() {
    if (keyColumns.length > 0) {
      input = new ReadAhead(input, Columns.range(0, grouping.inputTypes().size()));
    }
    return null;
  }

  @Override
  public void close() {
    input.close();
    open.close();
    if (finished != null) {
      finished.close();
    }
  }

  private void add(Batch rows) {
    if (rows instanceof PartlyGrouped grouped) {
      // Only an aggregation with no keys reads such rows.
      open.merge(new int[1], grouped.groups, 1);
      return;
    }
    int size = rows.size();
    int[] groups = new int[size];
    Batch keys = rows.project(keyColumns);
    int[] starts = groupStarts(keys);
    if (starts.length == 0) {
      open.add(groups, rows, 1);
      return;
    }
    int last = starts[starts.length - 1];
    number(starts, openKeys.size(), groups);

    openKeys.append(keys.select(starts, starts.length - 1));
    open.add(groups, rows.slice(0, last), openKeys.size());
    finishOpenGroups();
    openKeys.append(keys, last);
    open.add(new int[size - last], rows.slice(last, size - last), 1);
  }

  /** The positions at which a new group begins. */
  private int[] groupStarts(Batch keys) {
    if (keys.width() == 0) {
      return new int[0];
    }
    boolean[] differs = new boolean[keys.size()];
    differs[0] = openKeys.size() == 0 || !keys.sameRow(0, openKeys.build(), 0);
    for (int column = 0; column < keys.width(); column++) {
      markChanges(keys.column(column), differs);
    }
    return Selection.whereSet(differs);
  }

  /** Numbers the rows before the last start. Any before the first start continue an open group. */
  private static void number(int[] starts, int firstGroup, int[] groups) {
    for (int start = 0, row = 0; start < starts.length; start++) {
      for (; row < starts[start]; row++) {
        groups[row] = firstGroup + start - 1;
      }
    }
  }

  private static void markChanges(Vector key, boolean[] differs) {
    if (key instanceof LongVector longs && key.nulls() == null) {
      long[] values = longs.values();
      for (int i = 1; i < differs.length; i++) {
        differs[i] |= values[i] != values[i - 1];
      }
    } else {
      for (int i = 1; i < differs.length; i++) {
        differs[i] = differs[i] || key.compare(i, key, i - 1) != 0;
      }
    }
  }

  private void finishOpenGroups() {
    finished = open;
    finishedKeys = openKeys.build();
    open = new Groups(grouping, execution.workspace());
    openKeys = new BatchBuilder(grouping.keyTypes());
  }
}
