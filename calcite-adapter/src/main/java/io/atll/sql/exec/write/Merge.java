package io.atll.sql.exec.write;

import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.exec.Execution;
import io.atll.sql.exec.PlanNode;
import io.atll.sql.exec.Step;
import io.atll.sql.table.KeyCheck;
import io.atll.sql.table.TableWriter;
import io.atll.sql.table.WritePlan;
import io.atll.sql.type.Values;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** MERGE. It is an error for two rows of the source to act on one row of the table. */
public final class Merge extends Write {
  /** What can be done with a row. */
  public enum Kind {
    INSERT,
    UPDATE,
    DELETE
  }

  /** One WHEN clause, and the column that each of its values is for. */
  public record Action(Kind kind, List<Integer> assigned) {}

  private final List<Action> actions;
  private final int[] firstValues;

  /**
   * Plans a merge.
   *
   * @param source the table's old row (NULLs where there is no match), the position of the action
   *     to take (NULL for none), and then the values of each action in turn
   */
  public Merge(
      WritePlan plan, PlanNode source, List<Action> actions, List<? extends Step> subqueries) {
    super(plan, source, true, KeyCheck.AT_END, List.of(), subqueries);
    this.actions = List.copyOf(actions);
    this.firstValues = new int[actions.size()];
    for (int i = 0, first = table.width() + 1; i < firstValues.length; i++) {
      firstValues[i] = first;
      first += actions.get(i).assigned().size();
    }
  }

  @Override
  public String describe() {
    StringJoiner text = new StringJoiner(", ", "Merge into " + table.name() + ": ", "");
    actions.forEach(action -> text.add(action.kind().name().toLowerCase(Locale.ROOT)));
    return text.toString();
  }

  @Override
  @Nullable Object @Nullable [] apply(
      @Nullable Object[] row, TableWriter writer, Execution execution) {
    if (!(row[table.width()] instanceof Long chosen)) {
      return null;
    }
    Action action = actions.get(chosen.intValue());
    @Nullable Object[] values = assign(row, action.assigned(), row, firstValues[chosen.intValue()]);
    return switch (action.kind()) {
      case INSERT -> writer.insert(values);
      case UPDATE -> writer.update(oldRow(row), values);
      case DELETE -> {
        @Nullable Object[] old = oldRow(row);
        writer.delete(old);
        yield old;
      }
    };
  }

  @Override
  void onRepeat(@Nullable Object[] row) {
    if (row[table.width()] != null) {
      StringJoiner key = new StringJoiner(", ", " with key (", ")");
      table.primaryIndex().columns().forEach(column -> key.add(Values.describe(row[column])));
      throw new SqlError(
          SqlState.CARDINALITY_VIOLATION,
          "MERGE would change a row of %s%s twice: more than one source row matches it"
              .formatted(table.name(), table.hasRowId() ? "" : key));
    }
  }
}
