package io.atll.sql.exec.subquery;

import io.atll.sql.exec.Execution;
import io.atll.sql.exec.Operator;
import io.atll.sql.exec.RowSource;
import io.atll.sql.type.DataType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Whether a subquery has a row. */
public final class ExistsSubquery extends Subquery {
  public ExistsSubquery(SubqueryPlan inner) {
    super(inner, DataType.BOOLEAN, List.of());
  }

  @Override
  public String describe(List<String> inputNames) {
    return "EXISTS " + inner.mention(inputNames);
  }

  @Override
  Boolean run(@Nullable Object[] values, Execution execution) {
    if (inner.plan.isRowwise()) {
      try (RowSource rows = inner.plan.openRows(execution)) {
        return rows.next() != null;
      }
    }
    try (Operator rows = inner.plan.open(execution)) {
      return rows.next(1) != null;
    }
  }
}
