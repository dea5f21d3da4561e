package io.atll.sql.exec.aggregate;

import io.atll.sql.exec.Columns;
import io.atll.sql.exec.hash.Deduplicator;
import io.atll.sql.exec.sort.SortKey;
import io.atll.sql.exec.sort.Sorter;
import io.atll.sql.spill.Workspace;
import io.atll.sql.type.DataType;
import io.atll.sql.vector.Batch;
import io.atll.sql.vector.LongVector;
import io.atll.sql.vector.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Computes one call for numbered groups, in bounded memory however large a group is: add all rows,
 * then read the results of all groups in ascending order.
 *
 * <p>A row passes the call's filter, then a {@link Deduplicator} if the call is DISTINCT, and then
 * reaches an {@link Accumulator} or, for a {@link Fold}, a {@link Sorter} that brings each group's
 * values together. On the way it has these columns: the values, any sort keys, the group.
 */
public final class Aggregator implements AutoCloseable {
  private static final int RESULT_BATCH_BYTES = 1 << 20;

  private final AggregateCall call;
  private final List<DataType> inputTypes;
  private final int[] inputColumns;
  private final int[] valueColumns;
  private final @Nullable Deduplicator deduplicator;
  private final @Nullable Sorter sorter;

  /** For a fold, it counts each group's values. */
  private final Accumulator accumulator;

  private int groupCount;

  private Batch sorted = Batch.of(0);
  private int sortedPosition;

  public Aggregator(AggregateCall call, List<DataType> inputTypes, Workspace workspace) {
    this.call = call;
    this.inputTypes = inputTypes;
    List<Integer> columns = new ArrayList<>(call.arguments());
    valueColumns = IntStream.range(0, columns.size()).toArray();
    List<SortKey> keys = new ArrayList<>();
    for (SortKey key : call.valueOrder()) {
      if (!columns.contains(key.column())) {
        columns.add(key.column());
      }
      keys.add(key.on(columns.indexOf(key.column())));
    }
    keys.add(0, SortKey.ascending(columns.size()));
    inputColumns = Columns.toArray(columns);
    List<DataType> types =
        Columns.concat(Columns.pick(inputTypes, columns), List.of(DataType.INTEGER));
    boolean isFold = call.function().isFold();
    deduplicator = call.distinct() ? new Deduplicator(types, workspace) : null;
    sorter = isFold ? new Sorter(types, keys, Sorter.NO_LIMIT, workspace) : null;
    accumulator = isFold ? new Count(DataType.BIGINT) : Accumulator.of(call, inputTypes);
  }

  private Aggregator(Aggregator model) {
    call = model.call;
    inputTypes = model.inputTypes;
    inputColumns = model.inputColumns;
    valueColumns = model.valueColumns;
    deduplicator = null;
    sorter = null;
    accumulator = Accumulator.of(call, inputTypes);
  }

  /** Another, with no groups yet, for a call that {@link AggregateCall#isMergeable}. */
  Aggregator blank() {
    return new Aggregator(this);
  }

  /** Merges each group of a {@link #blank} into the group whose number is at its position. */
  void merge(int[] groups, Aggregator source) {
    for (int i = 0; i < groups.length; i++) {
      accumulator.merge(groups[i], source.accumulator, i);
    }
  }

  /** Makes sure that groups numbered below {@code count} exist. */
  public void reserve(int count) {
    groupCount = count;
    accumulator.reserve(count);
  }

  /** Adds each row of the node's input to the group at the same position. */
  public void add(int[] groups, Batch input) {
    Batch rows = input.project(inputColumns);
    if (call.filter() == AggregateCall.NO_FILTER && deduplicator == null && sorter == null) {
      accumulator.add(groups, rows);
      return;
    }
    long[] numbers = new long[input.size()];
    Arrays.setAll(numbers, i -> groups[i]);
    rows = rows.beside(Batch.of(input.size(), LongVector.of(DataType.INTEGER, numbers)));
    if (call.filter() != AggregateCall.NO_FILTER) {
      rows = rows.select(call.passing(input));
    }
    accept(deduplicator == null ? rows : deduplicator.add(rows));
  }

  /** Ends the input. */
  public void finish() {
    if (deduplicator != null) {
      for (Batch rows; (rows = deduplicator.nextDeferred()) != null; ) {
        accept(rows);
      }
      deduplicator.close();
    }
  }

  /** How many results to ask for at once, so that long texts do not add up. */
  int resultsPerBatch() {
    long folded = sorter == null ? 0 : sorter.addedBytes();
    long fitting = (long) RESULT_BATCH_BYTES * groupCount / (folded + 1);
    return (int) Math.max(1, Math.min(Batch.MAX_ROWS, fitting));
  }

  /** The results of the next groups. */
  public Vector results(int from, int count) {
    Vector accumulated = accumulator.results(from, count);
    if (sorter == null) {
      return accumulated;
    }
    long[] sizes = ((LongVector) accumulated).values();
    return Accumulator.boxed(call.type(), 0, count, i -> fold(sorter, sizes[i]));
  }

  /** The memory of the groups' states; the deduplicator and the sorter account for their own. */
  long retainedBytes() {
    return accumulator.retainedBytes();
  }

  @Override
  public void close() {
    if (deduplicator != null) {
      deduplicator.close();
    }
    if (sorter != null) {
      sorter.close();
    }
  }

  private void accept(Batch rows) {
    long[] numbers = ((LongVector) rows.column(inputColumns.length)).values();
    int[] groups = new int[rows.size()];
    Arrays.setAll(groups, i -> (int) numbers[i]);
    if (sorter == null) {
      accumulator.add(groups, rows.project(valueColumns));
      return;
    }
    boolean keepsNulls = call.function().isJson();
    Vector values = rows.column(0);
    accumulator.add(groups, keepsNulls ? Batch.of(rows.size()) : Batch.of(rows.size(), values));
    sorter.add(keepsNulls ? rows : rows.where(i -> !values.isNull(i)));
  }

  private @Nullable Object fold(Sorter source, long size) {
    if (size == 0) {
      return null;
    }
    Fold fold = Fold.of(call.function(), size);
    for (long i = 0; i < size; i++) {
      if (sortedPosition == sorted.size()) {
        sorted = Objects.requireNonNull(source.next()).project(valueColumns);
        sortedPosition = 0;
      }
      fold.add(sorted, sortedPosition++);
    }
    return fold.result();
  }
}
