package io.atll.sql.session;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A short result that is held whole. */
final class ListedRows implements Rows {
  private final List<OutputColumn> columns;
  private final List<@Nullable Object[]> rows = new ArrayList<>();
  private int position = -1;

  ListedRows(List<OutputColumn> columns) {
    this.columns = columns;
  }

  /** Reads other rows to their end, and closes them. */
  static ListedRows of(Rows source) {
    ListedRows all = new ListedRows(source.columns());
    all.addAll(source);
    return all;
  }

  /** The values of the row that a result is on. */
  static @Nullable Object[] current(Rows source) {
    @Nullable Object[] row = new Object[source.columns().size()];
    for (int column = 0; column < row.length; column++) {
      row[column] = source.value(column);
    }
    return row;
  }

  void add(Object... row) {
    rows.add(row);
  }

  void addAll(Rows source) {
    try (source) {
      while (source.next()) {
        rows.add(current(source));
      }
    }
  }

  @Override
  public List<OutputColumn> columns() {
    return columns;
  }

  @Override
  public boolean next() {
    position = Math.min(position + 1, rows.size());
    return position < rows.size();
  }

  @Override
  public @Nullable Object value(int column) {
    return rows.get(position)[column];
  }

  @Override
  public void close() {
    position = rows.size();
  }
}
