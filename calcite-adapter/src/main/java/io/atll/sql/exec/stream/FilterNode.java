package io.atll.sql.exec.stream;

import io.atll.sql.exec.Execution;
import io.atll.sql.exec.Mapping;
import io.atll.sql.exec.Operator;
import io.atll.sql.exec.PlanNode;
import io.atll.sql.exec.RowSource;
import io.atll.sql.exec.Sieve;
import io.atll.sql.expression.ColumnBounds;
import io.atll.sql.expression.Expression;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows for which a condition is TRUE, in their order. */
public final class FilterNode extends PlanNode {
  private final PlanNode input;
  private final Expression condition;
  private final List<Sieve> sieves;

  /** Takes, beside the condition, bounds that it implies, for the scans beneath to use. */
  public FilterNode(PlanNode input, Expression condition, List<ColumnBounds> bounds) {
    super(input.types(), List.of(input));
    this.input = input;
    this.condition = condition;
    this.sieves = bounds.stream().map(each -> new Sieve(each, null)).toList();
  }

  @Override
  public String describe() {
    return "Filter " + condition.describe(names());
  }

  @Override
  public boolean isRowwise() {
    return isShort();
  }

  @Override
  public boolean isShort() {
    return input.isShort();
  }

  @Override
  protected Operator operator(Execution execution) {
    Operator rows = input.open(execution);
    sieves.forEach(rows::sieve);
    return new Mapping(
        rows,
        condition.isShareable(),
        column -> column,
        batch -> {
          int[] passing = condition.filter(batch, execution);
          return passing.length == batch.size() ? batch : batch.select(passing);
        });
  }

  @Override
  protected RowSource rowSource(Execution execution) {
    RowSource rows = input.openRows(execution);
    return new RowSource() {
      @Override
      public @Nullable Object @Nullable [] next() {
        @Nullable Object[] row = rows.next();
        while (row != null && !condition.test(row, execution)) {
          row = rows.next();
        }
        return row;
      }

      @Override
      public void close() {
        rows.close();
      }
    };
  }
}
