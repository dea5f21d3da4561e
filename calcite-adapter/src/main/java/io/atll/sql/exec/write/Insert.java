package io.atll.sql.exec.write;

import io.atll.sql.exec.Execution;
import io.atll.sql.exec.Expressions;
import io.atll.sql.exec.PlanNode;
import io.atll.sql.exec.Step;
import io.atll.sql.expression.Expression;
import io.atll.sql.table.KeyCheck;
import io.atll.sql.table.TableWriter;
import io.atll.sql.table.WritePlan;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** INSERT, with its upsert forms. */
public final class Insert extends Write {
  private final @Nullable OnConflict onConflict;

  /**
   * Plans an insert.
   *
   * @param source a value for each visible column, with NULL for an identity to be generated
   * @param returning over the table's row as stored
   */
  public Insert(
      WritePlan plan,
      PlanNode source,
      @Nullable OnConflict onConflict,
      List<Expression> returning,
      List<? extends Step> subqueries) {
    super(plan, source, false, KeyCheck.AT_ONCE, returning, subqueries);
    this.onConflict = onConflict;
  }

  @Override
  public String describe() {
    String title = "Insert into " + table.name();
    if (onConflict instanceof OnConflict.Change change) {
      return title + ", on conflict update " + describeColumns(change.assigned());
    } else if (onConflict instanceof OnConflict.Ignore) {
      return title + ", on conflict skip";
    }
    return onConflict == null ? title : title + ", on conflict replace";
  }

  @Override
  @Nullable Object @Nullable [] apply(
      @Nullable Object[] row, TableWriter writer, Execution execution) {
    if (onConflict instanceof OnConflict.Ignore ignore) {
      @Nullable Object[] proposed = writer.complete(row);
      return writer.findConflict(proposed, ignore.key()) == null ? writer.insert(proposed) : null;
    } else if (onConflict instanceof OnConflict.Change change) {
      return upsert(writer.complete(row), change, writer, execution);
    }
    return onConflict == null ? writer.insert(row) : writer.replace(row);
  }

  private @Nullable Object @Nullable [] upsert(
      @Nullable Object[] proposed,
      OnConflict.Change change,
      TableWriter writer,
      Execution execution) {
    @Nullable Object[] existing = writer.findConflict(proposed, change.key());
    if (existing == null) {
      return writer.insert(proposed);
    }
    int visible = table.columns().size();
    @Nullable Object[] both = Arrays.copyOf(existing, table.width() + visible);
    System.arraycopy(proposed, 0, both, table.width(), visible);
    if (!change.condition().test(both, execution)) {
      return null;
    }
    @Nullable Object[] values = Expressions.evaluate(change.values(), both, execution);
    return writer.update(existing, assign(existing, change.assigned(), values, 0));
  }
}
