package io.atll.sql.exec.scan;

import io.atll.sql.catalog.Column;
import io.atll.sql.catalog.VirtualTable;
import io.atll.sql.exec.Execution;
import io.atll.sql.exec.Operator;
import io.atll.sql.exec.PlanNode;
import io.atll.sql.vector.Batch;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** All columns of a built-in table, as of the first time that the statement reads it. */
public final class VirtualScanNode extends PlanNode {
  private final VirtualTable table;

  public VirtualScanNode(VirtualTable table) {
    super(table.columns().stream().map(Column::type).toList(), List.of());
    this.table = table;
  }

  @Override
  public List<String> names() {
    return table.columns().stream().map(Column::name).toList();
  }

  @Override
  public String describe() {
    return "Scan " + table.name();
  }

  @Override
  protected Operator operator(Execution execution) {
    return new Operator() {
      private @Nullable Supplier<@Nullable Batch> batches;

      @Override
      public @Nullable Batch next(int wanted) {
        execution.checkCancelled();
        if (batches == null) {
          batches = ((Batch) execution.remember(table, () -> read(execution))).slices();
        }
        return batches.get();
      }

      @Override
      public void close() {}
    };
  }

  private Batch read(Execution execution) {
    return Batch.ofRows(types(), table.rows(execution.environment()));
  }
}
