package io.atll.jdbc;

import io.atll.jdbc.error.Errors;
import io.atll.sql.session.Request;
import io.atll.sql.session.Rows;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Reads rows as the query produces them, so a result may be far larger than the heap. */
final class StreamingResultSet extends AbstractResultSet {
  private final AtllStatement owner;
  private final Rows rows;
  private final Request request;
  private long rowNumber;
  private boolean onRow;
  private boolean exhausted;

  /** Whether {@link #rows} has been moved past the current row, to see if another follows. */
  private boolean lookedAhead;

  /** The current row, while {@link #lookedAhead}. */
  private @Nullable Object @Nullable [] heldRow;

  StreamingResultSet(AtllStatement statement, Rows rows, Request request) {
    super(statement.connection, statement, rows.columns());
    this.owner = statement;
    this.rows = rows;
    this.request = request;
  }

  @Override
  public boolean next() throws SQLException {
    checkOpen();
    onRow = false;
    if (lookedAhead) {
      lookedAhead = false;
      heldRow = null;
    } else {
      advance();
    }
    if (!exhausted) {
      onRow = true;
      rowNumber++;
    }
    return onRow;
  }

  private void advance() throws SQLException {
    try {
      exhausted = exhausted || !rows.next();
    } catch (RuntimeException e) {
      // Closed, so that a caller who goes on cannot take the failure for the end of the rows.
      release();
      throw owner.failure(e);
    }
  }

  private boolean hasNext() throws SQLException {
    if (!lookedAhead) {
      heldRow = onRow ? copyRow() : null;
      advance();
      lookedAhead = true;
    }
    return !exhausted;
  }

  @Override
  @Nullable Object cell(int position) throws SQLException {
    if (!onRow) {
      throw notOnRow();
    }
    try {
      return heldRow == null ? rows.value(position) : heldRow[position];
    } catch (RuntimeException e) {
      throw owner.failure(e);
    }
  }

  @Override
  long peekInteger(int position) throws SQLException {
    try {
      return onRow && !lookedAhead ? rows.peekInteger(position) : Long.MIN_VALUE;
    } catch (RuntimeException e) {
      throw owner.failure(e);
    }
  }

  @Override
  void release() throws SQLException {
    super.release();
    if (exhausted) {
      return;
    }
    request.cancel(); // Another thread may be inside next().
    try {
      rows.close();
    } catch (RuntimeException e) {
      throw Errors.translate(e);
    }
  }

  @Override
  public int getType() throws SQLException {
    checkOpen();
    return TYPE_FORWARD_ONLY;
  }

  @Override
  public int getRow() throws SQLException {
    checkOpen();
    return onRow ? AbstractStatement.clamp(rowNumber) : 0;
  }

  @Override
  public boolean isBeforeFirst() throws SQLException {
    checkOpen();
    return rowNumber == 0 && hasNext();
  }

  @Override
  public boolean isFirst() throws SQLException {
    return getRow() == 1;
  }

  @Override
  public boolean isLast() throws SQLException {
    checkOpen();
    return onRow && !hasNext();
  }

  @Override
  public boolean isAfterLast() throws SQLException {
    checkOpen();
    return rowNumber > 0 && !onRow;
  }

  @Override
  public void beforeFirst() throws SQLException {
    throw forwardOnly();
  }

  @Override
  public void afterLast() throws SQLException {
    throw forwardOnly();
  }

  @Override
  public boolean first() throws SQLException {
    throw forwardOnly();
  }

  @Override
  public boolean last() throws SQLException {
    throw forwardOnly();
  }

  @Override
  public boolean absolute(int row) throws SQLException {
    throw forwardOnly();
  }

  @Override
  public boolean relative(int count) throws SQLException {
    throw forwardOnly();
  }

  @Override
  public boolean previous() throws SQLException {
    throw forwardOnly();
  }
}
