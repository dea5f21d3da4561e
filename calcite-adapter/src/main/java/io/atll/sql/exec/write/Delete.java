package io.atll.sql.exec.write;

import io.atll.sql.exec.Execution;
import io.atll.sql.exec.PlanNode;
import io.atll.sql.exec.Step;
import io.atll.sql.expression.Expression;
import io.atll.sql.table.KeyCheck;
import io.atll.sql.table.TableWriter;
import io.atll.sql.table.WritePlan;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** DELETE. */
public final class Delete extends Write {
  /**
   * Plans a delete.
   *
   * @param source the table's row
   * @param joined whether the source may yield a row more than once
   * @param returning over the deleted row
   */
  public Delete(
      WritePlan plan,
      PlanNode source,
      boolean joined,
      List<Expression> returning,
      List<? extends Step> subqueries) {
    super(plan, source, joined, KeyCheck.AT_END, returning, subqueries);
  }

  @Override
  public String describe() {
    return "Delete from " + table.name();
  }

  @Override
  @Nullable Object[] apply(@Nullable Object[] row, TableWriter writer, Execution execution) {
    writer.delete(row);
    return row;
  }
}
