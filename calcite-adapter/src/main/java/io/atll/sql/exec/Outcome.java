package io.atll.sql.exec;

import org.jspecify.annotations.Nullable;

/**
 * What a statement gave.
 *
 * @param rows null unless it is a query or has RETURNING
 * @param updateCount the rows changed, or -1 for a query
 * @param keys the columns asked for of each row that was inserted or updated
 */
public record Outcome(@Nullable RowCursor rows, long updateCount, @Nullable RowCursor keys)
    implements AutoCloseable {
  @Override
  public void close() {
    if (rows != null) {
      rows.close();
    }
    if (keys != null) {
      keys.close();
    }
  }
}
