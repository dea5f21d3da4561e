package io.atll.sql.exec.write;

import io.atll.sql.catalog.Table;
import io.atll.sql.exec.Executable;
import io.atll.sql.exec.Execution;
import io.atll.sql.exec.Outcome;
import io.atll.sql.exec.PlanNode;
import io.atll.sql.exec.RowSource;
import io.atll.sql.exec.Step;
import io.atll.sql.table.KeyCheck;
import io.atll.sql.table.TableWriter;
import io.atll.sql.table.WritePlan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * SELECT ... FOR UPDATE. It locks all its rows before it returns any, so that it can still be run
 * again if one of them has changed.
 */
public final class LockingQuery extends Executable implements Step {
  private final PlanNode source;
  private final List<WritePlan> locked;
  private final int width;

  /** Takes a source that yields the result's columns, then the whole row of each locked table. */
  public LockingQuery(PlanNode source, List<WritePlan> locked, List<? extends Step> subqueries) {
    super(source, subqueries);
    this.source = source;
    this.locked = List.copyOf(locked);
    this.width =
        source.types().size() - locked.stream().mapToInt(plan -> plan.table().width()).sum();
  }

  @Override
  public boolean writes() {
    return true;
  }

  @Override
  public String describe() {
    StringJoiner text = new StringJoiner(", ", "Lock rows of ", "");
    locked.forEach(plan -> text.add(plan.table().name().toString()));
    return text.toString();
  }

  @Override
  public List<PlanNode> inputs() {
    return List.of(source);
  }

  @Override
  protected Step root() {
    return this;
  }

  @Override
  protected Outcome run(Execution execution, long maxRows, @Nullable List<Integer> keyColumns) {
    List<TableWriter> writers = new ArrayList<>();
    try (execution;
        ResultBuffer result =
            new ResultBuffer(source.types().subList(0, width), maxRows, execution);
        RowSource rows = source.openRows(execution)) {
      for (WritePlan plan : locked) {
        writers.add(plan.open(execution.environment().statement(), execution, KeyCheck.AT_END));
      }
      for (@Nullable Object[] row; !result.isFull() && (row = rows.next()) != null; ) {
        execution.checkCancelled();
        lock(row, writers);
        result.add(Arrays.copyOf(row, width));
      }
      writers.forEach(TableWriter::finish);
      return new Outcome(result.handOver(), -1, null);
    } finally {
      writers.forEach(TableWriter::close);
    }
  }

  private void lock(@Nullable Object[] row, List<TableWriter> writers) {
    int first = width;
    for (int i = 0; i < locked.size(); i++) {
      Table table = locked.get(i).table();
      // An outer join may have found no row.
      if (row[first + table.primaryIndex().parts().get(0).column()] != null) {
        writers.get(i).lock(Arrays.copyOfRange(row, first, first + table.width()));
      }
      first += table.width();
    }
  }
}
