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

/** UPDATE. A row that a join yields more than once is updated once, by the first. */
public final class Update extends Write {
  private final List<Integer> assigned;

  /**
   * Plans an update.
   *
   * @param source the table's old row, and then a value for each assigned column
   * @param joined whether the source may yield a row of the table more than once
   * @param returning over the table's new row
   */
  public Update(
      WritePlan plan,
      PlanNode source,
      List<Integer> assigned,
      boolean joined,
      List<Expression> returning,
      List<? extends Step> subqueries) {
    super(plan, source, joined, KeyCheck.AT_END, returning, subqueries);
    this.assigned = List.copyOf(assigned);
  }

  @Override
  public String describe() {
    return "Update " + table.name() + " set " + describeColumns(assigned);
  }

  @Override
  @Nullable Object[] apply(@Nullable Object[] row, TableWriter writer, Execution execution) {
    return writer.update(oldRow(row), assign(row, assigned, row, table.width()));
  }
}
