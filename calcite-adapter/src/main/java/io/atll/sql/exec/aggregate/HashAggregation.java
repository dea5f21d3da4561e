package io.atll.sql.exec.aggregate;

import io.atll.sql.exec.Columns;
import io.atll.sql.exec.Execution;
import io.atll.sql.exec.Operator;
import io.atll.sql.exec.hash.KeyTable;
import io.atll.sql.exec.hash.Partitions;
import io.atll.sql.spill.Workspace;
import io.atll.sql.vector.Batch;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Groups through a hash table. Once memory is full, the groups that exist go on being updated, and
 * the rows of all others are dealt into partitions, each of which is then grouped in the same way.
 * So a group's rows always meet one accumulator, in their order.
 */
final class HashAggregation implements Operator {
  private final Grouping grouping;
  private final int[] keyColumns;
  private final Operator input;
  private final Execution execution;
  private final int depth;
  private final Workspace.Reservation memory;
  private KeyTable table;
  private @Nullable Groups groups;
  private boolean started;
  private @Nullable Partitions deferred;
  private int nextPart;
  private @Nullable Operator part;

  HashAggregation(Grouping grouping, Operator input, Execution execution) {
    this(grouping, input, execution, 0);
  }

  private HashAggregation(Grouping grouping, Operator input, Execution execution, int depth) {
    this.grouping = grouping;
    this.keyColumns = Columns.toArray(grouping.keys());
    this.input = input;
    this.execution = execution;
    this.depth = depth;
    this.memory = execution.workspace().reserve();
    this.table = new KeyTable(grouping.keyTypes());
  }

  /** Makes groups that give a row even if they get none. */
  void addGroups(Batch keys) {
    table.add(keys);
  }

  @Override
  public @Nullable Batch next(int wanted) {
    execution.checkCancelled();
    if (!started) {
      started = true;
      groups = new Groups(grouping, execution.workspace());
      consume(groups);
    }
    if (groups != null) {
      Batch results = groups.nextResults(table.keys());
      if (results != null) {
        return results;
      }
      releaseGroups();
    }
    return nextDeferred();
  }

  @Override
  public void close() {
    input.close();
    releaseGroups();
    if (part != null) {
      part.close();
    }
    if (deferred != null) {
      deferred.close();
    }
  }

  private void consume(Groups states) {
    for (Batch rows; (rows = input.next()) != null; ) {
      Batch keys = rows.project(keyColumns);
      if (deferred == null) {
        if (rows instanceof PartlyGrouped grouped) {
          int[] numbers = table.add(grouped.keys);
          states.merge(numbers, grouped.groups, table.size());
        } else {
          int[] numbers = table.add(keys);
          states.add(numbers, rows, table.size());
        }
        if (!memory.resize(table.retainedBytes() + states.retainedBytes())) {
          deferred = new Partitions(grouping.inputTypes(), execution.workspace(), depth);
        }
      } else {
        int[] numbers = table.find(keys);
        Batch unknown = rows.where(i -> numbers[i] == KeyTable.ABSENT);
        deferred.add(unknown, unknown.project(keyColumns));
        int[] known = Arrays.stream(numbers).filter(number -> number != KeyTable.ABSENT).toArray();
        states.add(known, rows.where(i -> numbers[i] != KeyTable.ABSENT), table.size());
      }
    }
    input.close();
    if (deferred != null) {
      deferred.finish();
    }
  }

  private @Nullable Batch nextDeferred() {
    while (deferred != null) {
      if (part != null) {
        Batch results = part.next();
        if (results != null) {
          return results;
        }
        part.close();
      }
      if (nextPart == Partitions.COUNT) {
        break;
      }
      Operator rows = Operator.of(deferred.part(nextPart++).reader(), execution);
      part = new HashAggregation(grouping, rows, execution, depth + 1);
    }
    return null;
  }

  private void releaseGroups() {
    if (groups != null) {
      groups.close();
      groups = null;
      table = new KeyTable(grouping.keyTypes());
    }
    memory.close();
  }
}
