package io.atll.sql.exec.stream;

import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.exec.Execution;
import io.atll.sql.expression.Expression;
import io.atll.sql.type.Casts;
import io.atll.sql.type.DataType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** OFFSET and FETCH, as integer expressions that read no column. A NULL is as if left out. */
public record RowLimit(@Nullable Expression offset, @Nullable Expression fetch) {
  long skipped(Execution execution) {
    return count(offset, 0, "OFFSET", SqlState.INVALID_OFFSET, execution);
  }

  /** How many input rows are needed, the skipped ones included. */
  public long end(Execution execution) {
    long taken = count(fetch, Long.MAX_VALUE, "LIMIT", SqlState.INVALID_LIMIT, execution);
    long skipped = skipped(execution);
    return taken == 0 ? 0 : Math.min(taken, Long.MAX_VALUE - skipped) + skipped;
  }

  String describe() {
    return (fetch == null ? "all" : fetch.describe(List.of()))
        + (offset == null ? "" : " offset " + offset.describe(List.of()));
  }

  private static long count(
      @Nullable Expression expression,
      long otherwise,
      String clause,
      SqlState state,
      Execution execution) {
    Object value = expression == null ? null : expression.evaluate(execution);
    if (value == null) {
      return otherwise;
    }
    long count = (Long) Casts.convert(value, DataType.BIGINT, execution.zone());
    if (count < 0) {
      throw new SqlError(state, clause + " must not be negative, but is " + count);
    }
    return count;
  }
}
