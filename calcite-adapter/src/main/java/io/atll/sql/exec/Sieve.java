package io.atll.sql.exec;

import io.atll.sql.expression.ColumnBounds;
import org.jspecify.annotations.Nullable;

/**
 * What a consumer will keep of one column: no NULL, and nothing outside some bounds. Filters and
 * hash joins hand sieves down to the scans beneath them, which then read or pass on fewer rows.
 *
 * @param keys if given, the consumer keeps no value that is not in it either
 */
public record Sieve(ColumnBounds bounds, @Nullable KeyBitmap keys) {
  public int column() {
    return bounds.column();
  }

  /** The same for the column at another position. */
  public Sieve on(int column) {
    return new Sieve(new ColumnBounds(column, bounds.least(), bounds.greatest()), keys);
  }
}
