package io.atll.sql.table;

import io.atll.engine.api.Chunk;
import io.atll.engine.api.ChunkCursor;
import io.atll.engine.api.EntryBuffer;
import io.atll.engine.api.Stretch;
import io.atll.engine.jit.Seam;
import io.atll.sql.vector.Batch;
import io.atll.sql.vector.Interleaved;
import io.atll.sql.vector.PackedColumn;
import io.atll.sql.vector.Vector;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Reads the rest of a large range, a batch for each of the engine's chunks.
 *
 * <p>From the second time that a stretch is scanned, the columns that a scan wants of it are packed
 * and cached. A scan that finds all of its columns there touches no block.
 */
final class ChunkReader implements AutoCloseable {
  private static final Function<Stretch, EntryBuffer> READ = Seam.unary(Stretch::read);
  private static final Function<Vector, @Nullable PackedColumn> PACK = Seam.unary(PackedColumn::of);

  private final ScanPlan plan;
  private final ChunkCursor cursor;
  private final ScanHints hints;

  ChunkReader(ScanPlan plan, ChunkCursor cursor, ScanHints hints) {
    this.plan = plan;
    this.cursor = cursor;
    this.hints = hints;
  }

  /** The next rows, which may be none, or null at the end. */
  @Nullable Batch next() {
    Chunk chunk = cursor.next(hints.filter());
    if (chunk == null) {
      return null;
    }
    Stretch stretch = chunk.stretch();
    if (stretch == null) {
      return new ScannedRows(plan, chunk.loose());
    }
    int[] order = chunk.order();
    return order == null
        ? rows(stretch)
        : new Interleaved(rows(stretch), new ScannedRows(plan, chunk.loose()), order);
  }

  @Override
  public void close() {
    cursor.close();
  }

  private Batch rows(Stretch stretch) {
    Object[] names = plan.cacheNames();
    PackedColumn[] columns = new PackedColumn[names.length];
    Batch stored = null;
    long bytes = 0;
    for (int i = 0; i < names.length; i++) {
      PackedColumn column = (PackedColumn) stretch.kept(names[i]);
      if (column == null) {
        stored = stored == null ? new ScannedRows(plan, READ.apply(stretch)) : stored;
        column =
            plan.isPackable && stretch.isRevisited() && hints.mayCacheMore()
                ? PACK.apply(stored.column(i))
                : null;
        if (column == null) {
          return stored;
        }
        stretch.keep(names[i], column, column.bytes());
      }
      columns[i] = column;
      bytes += column.bytes();
    }
    hints.countCached(bytes);
    return new Unpacked(stretch.size(), columns, bytes);
  }

  private static final class Unpacked extends Batch {
    private final PackedColumn[] columns;

    Unpacked(int size, PackedColumn[] columns, long bytes) {
      super(size, columns.length, bytes);
      this.columns = columns;
    }

    @Override
    protected Vector load(int column, int @Nullable [] positions, int count) {
      return columns[column].unpack(positions, count);
    }
  }
}
