package io.atll.sql.exec.aggregate;

import io.atll.sql.exec.Columns;
import io.atll.sql.exec.Execution;
import io.atll.sql.exec.Operator;
import io.atll.sql.exec.hash.KeyTable;
import io.atll.sql.type.DataType;
import io.atll.sql.vector.Batch;
import io.atll.sql.vector.Vector;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Rows that the thread which read them has also grouped, so that the consumer need only merge the
 * groups. They are still there as rows, for a consumer that has run out of memory for groups.
 */
final class PartlyGrouped extends Batch {
  /** Merging a group costs about as much as adding a few rows. */
  private static final int FEWEST_ROWS_PER_GROUP = 8;

  private static final int FEWEST_ROWS = 128;

  final Batch keys;
  final Groups groups;
  private final Batch rows;

  private PartlyGrouped(Batch rows, Batch keys, Groups groups) {
    super(rows.size(), rows.width(), rows.storedBytes());
    this.rows = rows;
    this.keys = keys;
    this.groups = groups;
  }

  /** The same operator, but each of its parts groups its batches for as long as that pays. */
  static Operator inParts(Operator input, Grouping grouping, Execution execution) {
    if (!grouping.calls().stream().allMatch(AggregateCall::isMergeable)) {
      return input;
    }
    return new Operator() {
      @Override
      public @Nullable Batch next(int wanted) {
        return input.next(wanted);
      }

      @Override
      public @Nullable Parts split() {
        Parts parts = input.split();
        if (parts == null) {
          return null;
        }
        Groups model = new Groups(grouping, execution.workspace());
        return Parts.map(parts, part -> part.map(false, new Grouper(grouping, model)));
      }

      @Override
      public void close() {
        input.close();
      }
    };
  }

  @Override
  protected Vector load(int column, int @Nullable [] positions, int count) {
    return rows.part(column, positions, count);
  }

  private static final class Grouper implements UnaryOperator<Batch> {
    private final List<DataType> keyTypes;
    private final int[] keyColumns;
    private final Groups model;
    private boolean pays = true;

    Grouper(Grouping grouping, Groups model) {
      this.keyTypes = grouping.keyTypes();
      this.keyColumns = Columns.toArray(grouping.keys());
      this.model = model;
    }

    @Override
    public Batch apply(Batch rows) {
      if (!pays || rows.size() < FEWEST_ROWS) {
        return rows;
      }
      Batch keys = Batch.of(1);
      int[] numbers;
      if (keyColumns.length == 0) {
        numbers = new int[rows.size()];
      } else {
        KeyTable table = new KeyTable(keyTypes);
        numbers = table.add(rows.project(keyColumns));
        keys = table.keys();
      }
      pays = keys.size() * FEWEST_ROWS_PER_GROUP <= rows.size();
      if (!pays) {
        return rows;
      }
      Groups groups = model.blank();
      groups.add(numbers, rows, keys.size());
      return new PartlyGrouped(rows, keys, groups);
    }
  }
}
