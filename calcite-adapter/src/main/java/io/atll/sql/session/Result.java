package io.atll.sql.session;

import org.jspecify.annotations.Nullable;

/**
 * What a statement gave.
 *
 * @param rows null unless it is a query or has RETURNING; the first row is already computed
 * @param updateCount the rows changed: for DDL, those that it added; and -1 for a query
 * @param generatedKeys a row for each one inserted, if the request asked for them
 */
public record Result(@Nullable Rows rows, long updateCount, @Nullable Rows generatedKeys) {
  static final Result DONE = new Result(null, 0, null);

  void discard() {
    if (rows != null) {
      rows.close();
    }
    if (generatedKeys != null) {
      generatedKeys.close();
    }
  }
}
