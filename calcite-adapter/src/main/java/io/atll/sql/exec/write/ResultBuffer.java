package io.atll.sql.exec.write;

import io.atll.sql.exec.BoxedCursor;
import io.atll.sql.exec.Execution;
import io.atll.sql.exec.RowCursor;
import io.atll.sql.exec.RowSource;
import io.atll.sql.spill.RowStore;
import io.atll.sql.spill.Workspace;
import io.atll.sql.type.DataType;
import io.atll.sql.vector.Batch;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Rows that a statement collects while it writes, to be read once it has succeeded. The first is
 * kept as it is, so that a one-row write sets nothing up; the others may spill.
 */
final class ResultBuffer implements AutoCloseable {
  private final List<DataType> types;
  private final Execution execution;
  private long room;
  private @Nullable Object @Nullable [] first;
  private @Nullable Workspace workspace;
  private @Nullable RowStore rest;
  private boolean handedOver;

  /** Rows after {@code maxRows} are dropped. */
  ResultBuffer(List<DataType> types, long maxRows, Execution execution) {
    this.types = types;
    this.room = maxRows;
    this.execution = execution;
  }

  boolean isFull() {
    return room == 0;
  }

  void add(@Nullable Object[] row) {
    if (isFull()) {
      return;
    }
    room--;
    if (first == null) {
      first = row;
      return;
    }
    if (rest == null) {
      workspace = execution.newWorkspace();
      rest = new RowStore(types, workspace);
    }
    rest.append(Batch.ofRow(types, row));
  }

  /** Gives the rows, and the duty to free them, to a cursor. */
  RowCursor handOver() {
    if (rest != null) {
      rest.finishPage();
    }
    handedOver = true;
    return new BoxedCursor(
        new RowSource() {
          private int position = -1;

          @Override
          public @Nullable Object @Nullable [] next() {
            int row = position++;
            if (row < 0) {
              return first;
            }
            return rest == null || row >= rest.size()
                ? null
                : rest.pageOf(row).row(rest.positionInPage(row));
          }

          @Override
          public void close() {
            free();
          }
        });
  }

  /** Frees the rows, unless they were handed over. */
  @Override
  public void close() {
    if (!handedOver) {
      free();
    }
  }

  private void free() {
    if (workspace != null) {
      workspace.close();
    }
  }
}
