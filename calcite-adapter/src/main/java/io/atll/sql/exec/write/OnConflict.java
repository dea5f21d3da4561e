package io.atll.sql.exec.write;

import io.atll.sql.catalog.Index;
import io.atll.sql.expression.Expression;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What an insert does with a row whose key is taken. */
public sealed interface OnConflict {
  /** Deletes every row that shares a unique key with the new one. */
  record Replace() implements OnConflict {}

  /** Skips the row, on a conflict in {@code key} or, if that is null, in any unique index. */
  record Ignore(@Nullable Index key) implements OnConflict {}

  /**
   * Updates the row that is there, on a conflict in {@code key} or, if that is null, in any. The
   * expressions read that row, and after it the visible columns of the row that was proposed.
   *
   * @param values one for each assigned column
   */
  record Change(
      @Nullable Index key, List<Integer> assigned, List<Expression> values, Expression condition)
      implements OnConflict {}
}
