package io.atll.sql.exec;

import org.jspecify.annotations.Nullable;

/** The rows that a statement returns, read forward once. Whoever receives one closes it. */
public interface RowCursor extends AutoCloseable {
  /** Moves to the next row. It is not called again once it has returned false or failed. */
  boolean next();

  /** The boxed value in a column of the current row, counting from 0. */
  @Nullable Object value(int column);

  /** Lets go of snapshots, memory and temporary files. Closing again does nothing. */
  @Override
  void close();
}
