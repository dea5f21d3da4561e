package io.atll.sql.session;

import io.atll.sql.error.Cancellation;
import io.atll.sql.exec.RowCursor;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rows that are computed as they are read, under the session's gate. */
final class StreamingRows implements Rows {
  /** The rows of a session that still hold something, so that closing it can let go of them. */
  static final class Open {
    private final Gate gate;
    private @Nullable StreamingRows newest;

    Open(Gate gate) {
      this.gate = gate;
    }

    /** Takes a cursor over and computes its first row, so that the work falls inside execute. */
    Rows start(List<OutputColumn> columns, RowCursor cursor, Cancellation cancellation) {
      StreamingRows rows = new StreamingRows(this, columns, cursor, cancellation);
      rows.older = newest;
      if (newest != null) {
        newest.newer = rows;
      }
      newest = rows;
      rows.ahead = rows.advance();
      return rows;
    }

    void closeAll() {
      while (newest != null) {
        newest.release();
      }
    }
  }

  private final Open open;
  private final List<OutputColumn> columns;
  private final RowCursor cursor;
  private final Cancellation cancellation;
  private @Nullable StreamingRows older;
  private @Nullable StreamingRows newer;

  /** Whether the cursor is on a row that the reader has not yet moved to. */
  private boolean ahead;

  private boolean released;

  private StreamingRows(
      Open open, List<OutputColumn> columns, RowCursor cursor, Cancellation cancellation) {
    this.open = open;
    this.columns = columns;
    this.cursor = cursor;
    this.cancellation = cancellation;
  }

  @Override
  public List<OutputColumn> columns() {
    return columns;
  }

  @Override
  public boolean next() {
    // A row that is ready needs no turn at the gate, which would cost as much as reading it.
    if (!released && !open.gate.isClosed() && (ahead || cursor.nextIfReady())) {
      ahead = false;
      return true;
    }
    return computeNext();
  }

  private boolean computeNext() {
    open.gate.enter(cancellation);
    try {
      if (released) {
        return false;
      }
      cancellation.restartTimer();
      return advance();
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
      throw Failures.translate(e);
    } finally {
      open.gate.leave();
    }
  }

  @Override
  public @Nullable Object value(int column) {
    try {
      return cursor.value(column);
    } catch (RuntimeException e) {
      throw Failures.translate(e);
    }
  }

  @Override
  public long peekInteger(int column) {
    try {
      return cursor.peekInteger(column);
    } catch (RuntimeException e) {
      throw Failures.translate(e);
    }
  }

  @Override
  public void close() {
    if (!released) {
      open.gate.cleanUp(this::release);
    }
  }

  private boolean advance() {
    boolean found = false;
    try {
      found = cursor.next();
      return found;
    } finally {
      if (!found) {
        release();
      }
    }
  }

  private void release() {
    if (released) {
      return;
    }
    released = true;
    if (older != null) {
      older.newer = newer;
    }
    if (newer != null) {
      newer.older = older;
    } else {
      open.newest = older;
    }
    older = null;
    newer = null;
    cursor.close();
  }
}
