package io.atll.sql.exec.scan;

import io.atll.sql.exec.Columns;
import io.atll.sql.exec.Execution;
import io.atll.sql.exec.Explain;
import io.atll.sql.exec.Expressions;
import io.atll.sql.exec.Operator;
import io.atll.sql.exec.PlanNode;
import io.atll.sql.exec.RowSource;
import io.atll.sql.expression.Expression;
import io.atll.sql.type.DataType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rows of expressions that read no column. */
public final class ValuesNode extends PlanNode {
  private static final Object[] NO_ROW = {};

  private final List<List<Expression>> rows;

  /** Takes values of the given types or, directly under an insert, of any. */
  public ValuesNode(List<DataType> types, List<List<Expression>> rows) {
    super(types, List.of());
    this.rows = List.copyOf(rows);
  }

  @Override
  public List<String> names() {
    return Columns.range(0, types().size()).stream().map(i -> "column" + (i + 1)).toList();
  }

  @Override
  public String describe() {
    return rows.size() == 1 && !types().isEmpty()
        ? "Values (" + Explain.expressions(rows.get(0), List.of()) + ")"
        : "Values, " + Explain.count(rows.size(), "row");
  }

  @Override
  public boolean isRowwise() {
    return true;
  }

  @Override
  public boolean isShort() {
    return true;
  }

  @Override
  protected Operator operator(Execution execution) {
    return rowSource(execution).batched(types());
  }

  @Override
  protected RowSource rowSource(Execution execution) {
    return new RowSource() {
      private int position;

      @Override
      public @Nullable Object @Nullable [] next() {
        execution.checkCancelled();
        return position == rows.size()
            ? null
            : Expressions.evaluate(rows.get(position++), NO_ROW, execution);
      }

      @Override
      public void close() {}
    };
  }
}
