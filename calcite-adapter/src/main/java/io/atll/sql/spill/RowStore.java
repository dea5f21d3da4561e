package io.atll.sql.spill;

import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.type.DataType;
import io.atll.sql.vector.Batch;
import io.atll.sql.vector.BatchBuilder;
import io.atll.sql.vector.BytesVector;
import io.atll.sql.vector.Vector;
import io.atll.sql.vector.VectorBuilder;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A list of rows that may be larger than memory: first appended to, then read, in order or by
 * number. It is cut into pages, which stay in memory while the budget allows and otherwise go to a
 * {@link SpillFile}.
 */
public final class RowStore implements AutoCloseable {
  private static final int PAGE_BYTES = 64 * 1024;
  private static final int MOST_CACHED_PAGES = 16;

  /** What the cached pages, or a batch of gathered rows, should take if rows are very large. */
  private static final int READING_BYTES = 4 << 20;

  /** Holds {@code rows}, or else has them in the file at {@code position}. */
  private record Page(int firstRow, @Nullable Batch rows, long position) {}

  private final List<DataType> types;
  private final SpillFile file;
  private final Workspace.@Nullable Reservation memory;
  private final List<Page> pages = new ArrayList<>();
  private final Map<Integer, Batch> cache = new LinkedHashMap<>(4, 0.75f, true);
  private @Nullable BatchBuilder open;
  private long openBytes;
  private long largestRowBytes = 1;
  private long heldBytes;
  private boolean hasMemory;
  private int size;
  private Batch current = Batch.of(0);
  private int currentFirstRow;

  /** A store that spills only past the budget, to a file of its own. */
  public RowStore(List<DataType> types, Workspace workspace) {
    this(types, new SpillFile(workspace), workspace.reserve());
  }

  /** A store that writes every page to a file, which it shares with others and does not close. */
  public RowStore(List<DataType> types, SpillFile file) {
    this(types, file, null);
  }

  private RowStore(List<DataType> types, SpillFile file, Workspace.@Nullable Reservation memory) {
    this.types = types;
    this.file = file;
    this.memory = memory;
    this.hasMemory = memory != null;
  }

  public int size() {
    return size;
  }

  /** How many rows may be gathered at once, whichever they are. */
  public int rowsPerBatch() {
    return (int) Math.max(1, Math.min(Batch.MAX_ROWS, READING_BYTES / largestRowBytes));
  }

  public void append(Batch batch) {
    if (batch.size() > Integer.MAX_VALUE - size) {
      throw new SqlError(
          SqlState.LIMIT_EXCEEDED, "An intermediate result has over 2,147,483,647 rows");
    }
    for (int from = 0; from < batch.size(); ) {
      if (open == null) {
        open = new BatchBuilder(types);
      }
      int count = fit(batch, from, Math.min(batch.size() - from, Batch.MAX_ROWS - open.size()));
      open.append(batch.slice(from, count));
      size += count;
      from += count;
      if (open.size() == Batch.MAX_ROWS || openBytes >= PAGE_BYTES) {
        finishPage();
      }
    }
  }

  /** Lets go of the page that is being filled. Reading does so too. */
  public void finishPage() {
    if (open == null) {
      return;
    }
    int firstRow = size - open.size();
    if (hasMemory && memory != null) {
      pages.add(new Page(firstRow, open.build(), 0));
      heldBytes += open.retainedBytes();
      hasMemory = memory.resize(heldBytes);
    } else {
      pages.add(new Page(firstRow, null, file.write(open.build())));
    }
    open = null;
    openBytes = 0;
  }

  /** Gives the pages in order, and then null. */
  public Supplier<@Nullable Batch> reader() {
    finishPage();
    Iterator<Page> rest = pages.iterator();
    return () -> rest.hasNext() ? load(rest.next()) : null;
  }

  /** The page that holds a row, at {@link #positionInPage}. */
  public Batch pageOf(int row) {
    if (row < currentFirstRow || row - currentFirstRow >= current.size()) {
      turnTo(row);
    }
    return current;
  }

  /** Where a row is in the page that {@link #pageOf} just returned for it. */
  public int positionInPage(int row) {
    return row - currentFirstRow;
  }

  /** One boxed value. */
  public @Nullable Object get(int row, int column) {
    return pageOf(row).column(column).get(positionInPage(row));
  }

  /** A column's values in the first {@code count} of these rows; -1 gives NULL. */
  public Vector gather(int column, int[] rows, int count) {
    VectorBuilder values = new VectorBuilder(types.get(column), count);
    for (int i = 0; i < count; i++) {
      if (rows[i] < 0) {
        values.appendNull();
      } else {
        values.append(pageOf(rows[i]).column(column), positionInPage(rows[i]));
      }
    }
    return values.build();
  }

  @Override
  public void close() {
    if (memory != null) {
      memory.close();
      file.close();
    }
  }

  /** How many of the rows the open page takes; the one that fills it is the last. */
  private int fit(Batch batch, int from, int most) {
    List<BytesVector> texts = new ArrayList<>();
    for (int i = 0; i < batch.width(); i++) {
      if (batch.column(i) instanceof BytesVector text) {
        texts.add(text);
      }
    }
    int count = 0;
    for (; count < most && openBytes < PAGE_BYTES; count++) {
      long rowBytes = (long) Long.BYTES * batch.width();
      for (int i = 0; i < texts.size(); i++) {
        rowBytes += texts.get(i).length(from + count);
      }
      openBytes += rowBytes;
      largestRowBytes = Math.max(largestRowBytes, rowBytes);
    }
    return count;
  }

  private void turnTo(int row) {
    finishPage();
    int low = 0;
    int high = pages.size() - 1;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (pages.get(middle).firstRow() <= row) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    Page page = pages.get(low);
    currentFirstRow = page.firstRow();
    current = page.rows() != null ? page.rows() : cache.computeIfAbsent(low, unused -> load(page));
    if (cache.size() > Math.min(MOST_CACHED_PAGES, 1 + rowsPerBatch())) {
      cache.remove(cache.keySet().iterator().next());
    }
  }

  private Batch load(Page page) {
    return page.rows() != null ? page.rows() : file.read(page.position(), types);
  }
}
