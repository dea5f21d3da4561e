package io.atll.jdbc;

import io.atll.sql.session.OutputColumn;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rows held in memory: metadata, generated keys, and the results of scrollable statements. */
final class ScrollableResultSet extends AbstractResultSet {
  private final List<@Nullable Object[]> rows;

  /** From 0, before the first row, to one past the last. */
  private int position;

  ScrollableResultSet(
      AtllConnection connection,
      @Nullable AtllStatement statement,
      List<OutputColumn> columns,
      List<@Nullable Object[]> rows) {
    super(connection, statement, columns);
    this.rows = rows;
  }

  /** Reads a result set to its end, and releases it. */
  static ScrollableResultSet copyOf(AbstractResultSet source) throws SQLException {
    List<@Nullable Object[]> rows = new ArrayList<>();
    try {
      while (source.next()) {
        rows.add(source.copyRow());
      }
    } finally {
      source.release();
    }
    return new ScrollableResultSet(source.connection, source.statement, source.columns, rows);
  }

  /** Another result set over the same rows. */
  ResultSet fromStart() {
    return new ScrollableResultSet(connection, statement, columns, rows);
  }

  @Override
  @Nullable Object cell(int column) throws SQLException {
    if (!onRow()) {
      throw notOnRow();
    }
    return rows.get(position - 1)[column];
  }

  private boolean onRow() {
    return position >= 1 && position <= rows.size();
  }

  private boolean moveTo(long target) throws SQLException {
    checkOpen();
    position = (int) Math.max(0, Math.min(target, rows.size() + 1L));
    return onRow();
  }

  @Override
  public int getType() throws SQLException {
    checkOpen();
    return TYPE_SCROLL_INSENSITIVE;
  }

  @Override
  public boolean next() throws SQLException {
    return relative(1);
  }

  @Override
  public boolean previous() throws SQLException {
    return relative(-1);
  }

  @Override
  public boolean relative(int count) throws SQLException {
    return moveTo((long) position + count);
  }

  @Override
  public boolean absolute(int row) throws SQLException {
    return moveTo(row >= 0 ? row : rows.size() + 1L + row);
  }

  @Override
  public boolean first() throws SQLException {
    return absolute(1);
  }

  @Override
  public boolean last() throws SQLException {
    return absolute(-1);
  }

  @Override
  public void beforeFirst() throws SQLException {
    moveTo(0);
  }

  @Override
  public void afterLast() throws SQLException {
    moveTo(Long.MAX_VALUE);
  }

  @Override
  public int getRow() throws SQLException {
    checkOpen();
    return onRow() ? position : 0;
  }

  @Override
  public boolean isBeforeFirst() throws SQLException {
    checkOpen();
    return !rows.isEmpty() && position == 0;
  }

  @Override
  public boolean isFirst() throws SQLException {
    return getRow() == 1;
  }

  @Override
  public boolean isLast() throws SQLException {
    return getRow() == rows.size() && onRow();
  }

  @Override
  public boolean isAfterLast() throws SQLException {
    checkOpen();
    return !rows.isEmpty() && position > rows.size();
  }
}
