package io.atll.sql.exec.window;

import io.atll.sql.exec.Columns;
import io.atll.sql.exec.Execution;
import io.atll.sql.exec.sort.SortKey;
import io.atll.sql.spill.RowStore;
import io.atll.sql.type.DataType;
import io.atll.sql.vector.Batch;
import io.atll.sql.vector.Vector;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A window's sorted rows, and the walk that finds their partitions and peers by looking ahead. */
final class Partitioning {
  final RowStore rows;
  final List<DataType> types;
  final List<SortKey> order;
  final Execution execution;
  private final int[] partitionColumns;
  private final int[] orderColumns;
  private int nextRow;
  private int partitionStart;
  private int partitionEnd;
  private int peersStart;
  private int peersEnd;
  private int peerGroup;

  Partitioning(
      RowStore rows,
      List<DataType> types,
      List<Integer> partition,
      List<SortKey> order,
      Execution execution) {
    this.rows = rows;
    this.types = types;
    this.order = order;
    this.execution = execution;
    this.partitionColumns = Columns.toArray(partition);
    this.orderColumns = order.stream().mapToInt(SortKey::column).toArray();
  }

  /** The places of the next rows, or null after the last. */
  @Nullable Places nextPlaces() {
    if (nextRow == rows.size()) {
      return null;
    }
    Batch stored = rows.pageOf(nextRow);
    int first = rows.positionInPage(nextRow);
    Batch page = stored.slice(first, Math.min(stored.size() - first, rows.rowsPerBatch()));
    Places places = new Places(page, nextRow);
    for (int i = 0; i < page.size(); i++, nextRow++) {
      if (nextRow == partitionEnd) {
        partitionStart = nextRow;
        partitionEnd = endOfEqual(nextRow, rows.size(), partitionColumns);
        peerGroup = -1;
      }
      if (nextRow == peersEnd) {
        peersStart = nextRow;
        peersEnd = endOfPeers(nextRow, partitionEnd);
        peerGroup++;
      }
      places.partitionStart[i] = partitionStart;
      places.partitionEnd[i] = partitionEnd;
      places.peersStart[i] = peersStart;
      places.peersEnd[i] = peersEnd;
      places.peerGroup[i] = peerGroup;
    }
    return places;
  }

  /** The first row after {@code row}, up to the end of its partition, that is not its peer. */
  int endOfPeers(int row, int limit) {
    return endOfEqual(row, limit, orderColumns);
  }

  /** The rows with the first {@code count} of these numbers, as lazy columns. */
  Batch select(int[] numbers, int count) {
    execution.checkCancelled();
    return new Batch(count, types.size()) {
      @Override
      protected Vector load(int column, int @Nullable [] positions, int wanted) {
        return positions == null
            ? rows.gather(column, numbers, count)
            : column(column).gather(positions, wanted);
      }
    };
  }

  private int endOfEqual(int first, int limit, int[] columns) {
    if (columns.length == 0) {
      return limit;
    }
    Batch page = rows.pageOf(first);
    int position = rows.positionInPage(first);
    for (int row = first + 1; row < limit; row++) {
      Batch other = rows.pageOf(row);
      for (int column : columns) {
        if (page.column(column).compare(position, other.column(column), rows.positionInPage(row))
            != 0) {
          return row;
        }
      }
    }
    return limit;
  }
}
