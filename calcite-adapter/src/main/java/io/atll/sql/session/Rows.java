package io.atll.sql.session;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a result, read forward once. They stay readable, and unchanged, across later
 * statements and commits of the session.
 */
public interface Rows extends AutoCloseable {
  /** The same list for every execution of one plan. */
  List<OutputColumn> columns();

  /** Moves to the next row. At the end, or on a failure, it lets go of all that it holds. */
  boolean next();

  /** The boxed value in a column of the current row, counting from 0. */
  @Nullable Object value(int column);

  /**
   * The integer in a column of the current row, with no box. {@link Long#MIN_VALUE} says only that
   * {@link #value} must be asked instead.
   */
  default long peekInteger(int column) {
    return Long.MIN_VALUE;
  }

  @Override
  void close();
}
