package io.atll.sql.exec.subquery;

import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.exec.Execution;
import io.atll.sql.exec.RowSource;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The first column of a subquery's only row, or NULL if it has none. A second row is an error. */
public final class ScalarSubquery extends Subquery {
  public ScalarSubquery(SubqueryPlan inner) {
    super(inner, inner.plan.types().get(0), List.of());
  }

  @Override
  public String describe(List<String> inputNames) {
    return inner.mention(inputNames);
  }

  @Override
  @Nullable Object run(@Nullable Object[] values, Execution execution) {
    try (RowSource rows = inner.plan.openRows(execution)) {
      @Nullable Object[] first = rows.next();
      if (first != null && rows.next() != null) {
        throw new SqlError(
            SqlState.CARDINALITY_VIOLATION,
            "A subquery that is used as a value returned more than one row");
      }
      return first == null ? null : first[0];
    }
  }
}
