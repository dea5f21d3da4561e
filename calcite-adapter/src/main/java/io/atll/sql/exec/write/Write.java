package io.atll.sql.exec.write;

import io.atll.sql.catalog.Column;
import io.atll.sql.catalog.Table;
import io.atll.sql.exec.Columns;
import io.atll.sql.exec.Executable;
import io.atll.sql.exec.Execution;
import io.atll.sql.exec.Explain;
import io.atll.sql.exec.Expressions;
import io.atll.sql.exec.Outcome;
import io.atll.sql.exec.PlanNode;
import io.atll.sql.exec.RowSource;
import io.atll.sql.exec.Step;
import io.atll.sql.exec.sort.SortKey;
import io.atll.sql.exec.sort.SortNode;
import io.atll.sql.expression.ColumnReference;
import io.atll.sql.expression.Expression;
import io.atll.sql.table.KeyCheck;
import io.atll.sql.table.TableWriter;
import io.atll.sql.table.WritePlan;
import io.atll.sql.type.DataType;
import io.atll.sql.type.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement that does one thing to a table for each row of its source. */
public abstract class Write extends Executable implements Step {
  final Table table;
  final PlanNode source;
  private final WritePlan plan;
  private final KeyCheck keyCheck;
  private final List<Expression> returning;
  private final List<DataType> returningTypes;

  /** The key by which the source is sorted, if it may yield a row of the table more than once. */
  private final int @Nullable [] repeatKey;

  Write(
      WritePlan plan,
      PlanNode source,
      boolean mayRepeat,
      KeyCheck keyCheck,
      List<Expression> returning,
      List<? extends Step> subqueries) {
    super(source, subqueries);
    this.plan = plan;
    this.table = plan.table();
    this.keyCheck = keyCheck;
    this.returning = List.copyOf(returning);
    this.returningTypes = Expressions.types(returning);
    List<Integer> key = table.primaryIndex().columns();
    this.repeatKey = mayRepeat ? Columns.toArray(key) : null;
    this.source =
        mayRepeat ? new SortNode(source, key.stream().map(SortKey::ascending).toList()) : source;
  }

  /** Acts on a row of the source. Returns the table's row that it wrote or deleted, if any. */
  abstract @Nullable Object @Nullable [] apply(
      @Nullable Object[] row, TableWriter writer, Execution execution);

  /** Meets a row of the source that is for the row of the table that was just changed. */
  void onRepeat(@Nullable Object[] row) {}

  @Override
  public final boolean writes() {
    return true;
  }

  @Override
  public final Table target() {
    return table;
  }

  @Override
  public final List<PlanNode> inputs() {
    return List.of(source);
  }

  @Override
  protected final Step root() {
    return this;
  }

  @Override
  protected final Outcome run(
      Execution execution, long maxRows, @Nullable List<Integer> keyColumns) {
    List<Expression> keys = keyColumns == null ? List.of() : references(keyColumns);
    try (execution;
        ResultBuffer returned =
            returning.isEmpty() ? null : new ResultBuffer(returningTypes, maxRows, execution);
        ResultBuffer generated =
            keyColumns == null
                ? null
                : new ResultBuffer(Expressions.types(keys), Long.MAX_VALUE, execution);
        TableWriter writer = plan.open(execution.environment().statement(), execution, keyCheck);
        RowSource rows = source.openRows(execution)) {
      long count = 0;
      @Nullable Object[] previous = null;
      for (@Nullable Object[] row; (row = rows.next()) != null; ) {
        execution.checkCancelled();
        if (previous != null && isRepeat(previous, row)) {
          onRepeat(row);
          continue;
        }
        @Nullable Object[] written = apply(row, writer, execution);
        if (written != null) {
          previous = row;
          count++;
          if (returned != null) {
            returned.add(Expressions.evaluate(returning, written, execution));
          }
          if (generated != null) {
            generated.add(Expressions.evaluate(keys, written, execution));
          }
        }
      }
      writer.finish();
      return new Outcome(
          returned == null ? null : returned.handOver(),
          count,
          generated == null ? null : generated.handOver());
    }
  }

  /** The table's row, with which a row of the source begins. */
  final @Nullable Object[] oldRow(@Nullable Object[] row) {
    return Arrays.copyOf(row, table.width());
  }

  /** The visible columns of a row, some of them replaced by the values from {@code first} on. */
  final @Nullable Object[] assign(
      @Nullable Object[] row, List<Integer> columns, @Nullable Object[] values, int first) {
    @Nullable Object[] assigned = Arrays.copyOf(row, table.columns().size());
    for (int i = 0; i < columns.size(); i++) {
      assigned[columns.get(i)] = values[first + i];
    }
    return assigned;
  }

  final String describeColumns(List<Integer> columns) {
    return Explain.list(columns, table.columns().stream().map(Column::name).toList());
  }

  private List<Expression> references(List<Integer> columns) {
    List<Expression> references = new ArrayList<>(columns.size());
    for (int column : columns) {
      references.add(new ColumnReference(column, table.column(column).type()));
    }
    return references;
  }

  private boolean isRepeat(@Nullable Object[] previous, @Nullable Object[] row) {
    if (repeatKey == null) {
      return false;
    }
    for (int column : repeatKey) {
      if (row[column] == null || Values.compare(previous[column], row[column]) != 0) {
        return false;
      }
    }
    return true;
  }
}
