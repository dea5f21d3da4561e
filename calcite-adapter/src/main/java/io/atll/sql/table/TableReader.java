package io.atll.sql.table;

import static java.util.Objects.requireNonNull;

import io.atll.engine.api.Cursor;
import io.atll.engine.api.EntryBuffer;
import io.atll.engine.api.KeyRange;
import io.atll.engine.api.ReadCounters;
import io.atll.engine.api.ReadPurpose;
import io.atll.engine.api.ReadView;
import io.atll.engine.codec.Bytes;
import io.atll.engine.jit.Seam;
import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.row.Field;
import io.atll.sql.row.KeyFormat;
import io.atll.sql.vector.Batch;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Reads one key range of an index after another, as boxed rows or into a batch. A batch gathers
 * rows across ranges until it is taken. For one thread at a time.
 */
public final class TableReader implements AutoCloseable {

  private static final int FIRST_CAPACITY = 64;
  private static final byte[] NO_BYTES = {};

  private static final Function<TableReader, @Nullable Object @Nullable []> NEXT_ROW =
      Seam.unary(reader -> reader.advance() ? reader.decode() : null);
  private static final BiFunction<TableReader, Integer, Integer> GATHER =
      Seam.binary(TableReader::gather);
  private static final BiFunction<Cursor, Boolean, Boolean> START =
      Seam.binary((cursor, reverse) -> reverse ? cursor.last() : cursor.first());
  private static final BiFunction<TableReader, byte[], byte @Nullable []> GET =
      Seam.binary((reader, key) -> reader.view.get(key, reader.lookupPurpose(), reader.counters));

  private final ScanPlan plan;
  private final ReadView view;
  private final boolean reverse;
  private final ReadPurpose purpose;
  private final @Nullable ReadCounters counters;
  private final boolean secondary;

  // What is left of the range: one key to get, a cursor, chunks, or nothing.
  private KeyRange range = KeyRange.ALL;
  private byte @Nullable [] soleKey;
  private @Nullable Cursor cursor;
  private boolean moved;
  private @Nullable ChunkReader chunks;

  // The current whole entry, and the value of its row.
  private byte[] entry = NO_BYTES;
  private int entryOffset;
  private int entryLength;
  private byte[] value = NO_BYTES;
  private int valueOffset;
  private int valueLength;

  // The batch being gathered.
  private @Nullable EntryBuffer batch;
  private int capacity = FIRST_CAPACITY;

  TableReader(
      ScanPlan plan,
      ReadView view,
      boolean reverse,
      ReadPurpose purpose,
      @Nullable ReadCounters counters) {
    this.plan = plan;
    this.view = view;
    this.reverse = reverse;
    this.purpose = purpose;
    this.counters = counters;
    this.secondary = !plan.index.index().isPrimary();
  }

  /** Leaves the present range for another. One that holds a single key is a point lookup. */
  public void seek(KeyRange range) {
    close();
    this.range = range;
    if (isOneKey(range)) {
      soleKey = range.from();
    } else if (!range.isEmpty()) {
      cursor = view.cursor(range, purpose, counters);
      moved = false;
    }
  }

  /** Whether the range is known to have no more rows. */
  public boolean isExhausted() {
    return cursor == null && soleKey == null && chunks == null;
  }

  /** The wanted columns of the range's next row, or null at its end. */
  public @Nullable Object @Nullable [] nextRow() {
    return NEXT_ROW.apply(this);
  }

  /**
   * Adds rows of the range to the batch, and returns how many. It is fewer than {@code maxRows}
   * only if the range {@link #isExhausted} or the batch {@link #isFull}.
   */
  public int read(int maxRows) {
    return GATHER.apply(this, maxRows);
  }

  /** Whether {@link #nextChunk} can read what is left of the range. */
  public boolean canReadChunks() {
    return chunks != null || (cursor != null && !reverse && plan.takesEntriesAsStored);
  }

  /**
   * The range's next rows, as many as are stored together, which may be none. It is the quickest
   * way through a large range, and once it is used the only way through the rest of that range.
   */
  public Batch nextChunk(ScanHints hints) {
    if (chunks == null) {
      KeyRange rest =
          moved ? new KeyRange(Bytes.successor(requireNonNull(cursor).key()), range.to()) : range;
      close();
      chunks = new ChunkReader(plan, view.chunks(rest, purpose, counters), hints);
    }
    Batch rows = chunks.next();
    if (rows == null) {
      close();
      return Batch.of(0);
    }
    return rows;
  }

  /** The number of rows in the batch. */
  public int size() {
    return batch == null ? 0 : batch.size();
  }

  /** Whether the batch holds so many bytes that it must be taken before more is read. */
  public boolean isFull() {
    return batch != null && batch.room() <= 0;
  }

  /** Returns the batch, which outlives the reader and its view, and starts an empty one. */
  public Batch take() {
    Batch rows = new ScannedRows(plan, batch());
    capacity = Math.max(FIRST_CAPACITY, rows.size());
    batch = null;
    return rows;
  }

  /** Leaves the present range. */
  @Override
  public void close() {
    soleKey = null;
    if (cursor != null) {
      cursor.close();
      cursor = null;
    }
    if (chunks != null) {
      chunks.close();
      chunks = null;
    }
  }

  private boolean advance() {
    Cursor open = cursor;
    if (open == null) {
      return getSoleKey();
    }
    boolean found = moved ? (reverse ? open.previous() : open.next()) : START.apply(open, reverse);
    moved = true;
    if (!found) {
      close();
    } else if (secondary && (open.valueLength() > 0 || plan.usesValue)) {
      follow(KeyFormat.wholeEntry(open.key(), open.value()));
    } else {
      setEntry(open.keyArray(), open.keyOffset(), open.keyLength());
      setValue(open.valueArray(), open.valueOffset(), open.valueLength());
    }
    return found;
  }

  private @Nullable Object[] decode() {
    @Nullable Object[] row = new Object[plan.parts.length];
    for (int i = 0; i < row.length; i++) {
      Field field = plan.fields[i];
      row[i] =
          field == null
              ? plan.index.format().read(entry, entryOffset, entryLength, plan.parts[i])
              : field.read(value, valueOffset, valueLength);
    }
    return row;
  }

  private int gather(int maxRows) {
    EntryBuffer rows = batch();
    int before = rows.size();
    for (int left = maxRows; left > 0 && !isFull(); left = maxRows - (rows.size() - before)) {
      if (cursor != null && moved && !reverse && plan.takesEntriesAsStored) {
        if (!cursor.next(rows, left)) {
          close();
        }
      } else if (advance()) {
        rows.add(entry, entryOffset, entryLength, value, valueOffset, valueLength);
      } else {
        break;
      }
    }
    return rows.size() - before;
  }

  private boolean getSoleKey() {
    byte[] key = soleKey;
    soleKey = null;
    byte[] found = key == null ? null : GET.apply(this, key);
    if (key == null || found == null) {
      return false;
    } else if (secondary) {
      follow(KeyFormat.wholeEntry(key, found));
    } else {
      setEntry(key, 0, key.length);
      setValue(found, 0, found.length);
    }
    return true;
  }

  /** Moves to an entry of a secondary index, and fetches its row if that is needed. */
  private void follow(byte[] whole) {
    setEntry(whole, 0, whole.length);
    if (plan.usesValue) {
      byte[] key = plan.index.format().primaryKey(whole, plan.layout.primary().format());
      byte[] row = GET.apply(this, key);
      if (row == null) {
        throw new SqlError(
            SqlState.DAMAGED_FILE,
            "Index %s has an entry for a row that %s lacks"
                .formatted(plan.index.index().name(), plan.layout.table().title()));
      }
      setValue(row, 0, row.length);
    }
  }

  private void setEntry(byte[] array, int offset, int length) {
    entry = array;
    entryOffset = offset;
    entryLength = length;
  }

  private void setValue(byte[] array, int offset, int length) {
    value = array;
    valueOffset = offset;
    valueLength = length;
  }

  private ReadPurpose lookupPurpose() {
    return purpose == ReadPurpose.PROBE ? purpose : ReadPurpose.READ;
  }

  private EntryBuffer batch() {
    if (batch == null) {
      batch = new EntryBuffer(capacity, plan.usesEntry, plan.usesValue);
    }
    return batch;
  }

  /** Whether the range ends at the very next key after its first. */
  private static boolean isOneKey(KeyRange range) {
    byte[] to = range.to();
    int length = range.from().length;
    return to != null
        && to.length == length + 1
        && to[length] == 0
        && Arrays.equals(range.from(), 0, length, to, 0, length);
  }
}
