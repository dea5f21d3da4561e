package io.atll.sql.exec;

import org.jspecify.annotations.Nullable;

/** The rows that a statement returns, read forward once. Whoever receives one closes it. */
public interface RowCursor extends AutoCloseable {
  /** Moves to the next row. It is not called again once it has returned false or failed. */
  boolean next();

  /**
   * Moves to the next row if it has been computed already. That cannot fail, and touches nothing
   * that {@link #close} lets go of. False says nothing about whether more rows follow.
   */
  default boolean nextIfReady() {
    return false;
  }

  /** The boxed value in a column of the current row, counting from 0. */
  @Nullable Object value(int column);

  /**
   * The integer in a column of the current row, with no box. {@link Long#MIN_VALUE} says only that
   * {@link #value} must be asked instead.
   */
  default long peekInteger(int column) {
    return Long.MIN_VALUE;
  }

  /** Lets go of snapshots, memory and temporary files. Closing again does nothing. */
  @Override
  void close();
}
