package io.atll.sql.exec.sort;

import io.atll.sql.spill.RowStore;
import io.atll.sql.spill.SpillFile;
import io.atll.sql.spill.Workspace;
import io.atll.sql.type.DataType;
import io.atll.sql.vector.Batch;
import io.atll.sql.vector.BatchBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A stable sort of any number of rows: add them all, then read them. What does not fit the budget
 * goes to disk as sorted runs, which are merged.
 *
 * <p>Given a limit, it keeps only about twice that many rows, and drops on arrival, with only their
 * keys decoded, the rows that sort after the last of those kept.
 */
public final class Sorter implements AutoCloseable {
  public static final long NO_LIMIT = Long.MAX_VALUE;

  /** Two arrays each of prefixes and of positions. */
  private static final int SCRATCH_BYTES_PER_ROW = 24;

  private static final int MOST_RUNS_MERGED = 64;
  private static final long MERGE_BYTES = Runtime.getRuntime().maxMemory() / 8;

  private final List<DataType> types;
  private final RowOrder order;
  private final long limit;
  private final Workspace workspace;
  private final Workspace.Reservation memory;
  private final SpillFile file;
  private List<RowStore> runs = new ArrayList<>();
  private BatchBuilder buffer;
  private long addedBytes;
  private @Nullable Batch best;
  private @Nullable Supplier<@Nullable Batch> sorted;

  /**
   * Starts an empty sort.
   *
   * @param limit how many of the first rows will be read, at least 1; any after them are arbitrary
   */
  public Sorter(List<DataType> types, List<SortKey> keys, long limit, Workspace workspace) {
    this.types = types;
    this.order = new RowOrder(keys);
    this.limit = limit;
    this.workspace = workspace;
    this.memory = workspace.reserve();
    this.file = new SpillFile(workspace);
    this.buffer = new BatchBuilder(types);
  }

  public void add(Batch rows) {
    Batch kept = best;
    long before = buffer.retainedBytes();
    buffer.append(
        kept == null ? rows : rows.where(i -> order.compare(rows, i, kept, kept.size() - 1) < 0));
    addedBytes += buffer.retainedBytes() - before;
    if (buffer.size() / 2 >= limit) {
      Batch all = buffer.build();
      buffer = new BatchBuilder(types);
      buffer.append(all.select(order.sort(all, workspace), (int) limit));
      best = buffer.build();
    }
    if (!memory.resize(buffer.retainedBytes() + (long) SCRATCH_BYTES_PER_ROW * buffer.size())) {
      runs.add(write(sortBuffer()));
      memory.close();
    }
  }

  /** About how much memory all the rows added would take. */
  public long addedBytes() {
    return addedBytes;
  }

  /** The next rows in order, or null after the last. Nothing may be added after the first call. */
  public @Nullable Batch next() {
    if (sorted == null) {
      sorted = runs.isEmpty() ? sortBuffer() : mergeRuns();
    }
    return sorted.get();
  }

  @Override
  public void close() {
    memory.close();
    file.close();
    sorted = () -> null;
  }

  private Supplier<@Nullable Batch> sortBuffer() {
    Batch rows = buffer.build();
    buffer = new BatchBuilder(types);
    int[] positions = order.sort(rows, workspace);
    return rows.select(positions, (int) Math.min(limit, positions.length)).slices();
  }

  private Supplier<@Nullable Batch> mergeRuns() {
    runs.add(write(sortBuffer()));
    memory.close();
    // A merge holds a page of each run, and a page of huge values may be as large as one row.
    int width = (int) Math.max(2, Math.min(MOST_RUNS_MERGED, MERGE_BYTES / file.largestFrame()));
    while (runs.size() > width) {
      List<RowStore> longer = new ArrayList<>();
      for (int from = 0; from < runs.size(); from += width) {
        List<RowStore> some = runs.subList(from, Math.min(runs.size(), from + width));
        longer.add(write(new RunMerger(types, order, some)));
      }
      runs = longer;
    }
    return new RunMerger(types, order, runs);
  }

  private RowStore write(Supplier<@Nullable Batch> rows) {
    RowStore run = new RowStore(types, file);
    for (Batch batch = rows.get(); batch != null; batch = rows.get()) {
      run.append(batch);
    }
    run.finishPage();
    return run;
  }
}
