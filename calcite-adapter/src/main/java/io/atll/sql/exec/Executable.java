package io.atll.sql.exec;

import io.atll.sql.catalog.Table;
import io.atll.sql.spill.Workspace;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A planned statement. Immutable: any number of threads may execute one at once. */
public abstract class Executable {
  private final List<Step> subqueries;
  private final boolean readsTables;

  /** Takes its plan, and every subquery that stands in an expression anywhere in the statement. */
  protected Executable(PlanNode plan, List<? extends Step> subqueries) {
    this.subqueries = List.copyOf(subqueries);
    this.readsTables = readsTables(List.of(plan)) || readsTables(subqueries);
  }

  /**
   * Runs the statement. A write has finished when this returns; a query runs as its rows are read.
   * Either way the execution is closed by the time that the outcome is, or this call has failed.
   *
   * @param maxRows the most rows to return, or 0 for all; it never limits a write
   * @param keyColumns positions in the row of the {@link #target} to return as generated keys, or
   *     null for none
   */
  public final Outcome execute(
      Execution execution, long maxRows, @Nullable List<Integer> keyColumns) {
    execution.start(readsTables, target());
    try {
      return run(execution, maxRows == 0 ? Long.MAX_VALUE : maxRows, keyColumns);
    } catch (RuntimeException | Error e) {
      execution.close();
      throw e;
    }
  }

  /** Does the work of {@link #execute}, with no special meaning in {@code maxRows}. */
  protected abstract Outcome run(
      Execution execution, long maxRows, @Nullable List<Integer> keyColumns);

  /** Whether it changes or locks rows. */
  public abstract boolean writes();

  /** The table whose rows it changes. */
  public @Nullable Table target() {
    return null;
  }

  /** The top line of its EXPLAIN. */
  protected abstract Step root();

  /** The lines of EXPLAIN. */
  public final List<String> explain() {
    return Explain.lines(roots(), null);
  }

  /** The lines of EXPLAIN ANALYZE: runs the statement, writes included, and discards its rows. */
  public final List<String> analyze(Execution execution) {
    Profile profile = execution.startProfile();
    Workspace workspace = execution.workspace();
    long start = System.nanoTime();
    long count;
    try (Outcome outcome = execute(execution, 0, null)) {
      count = outcome.updateCount();
      RowCursor rows = outcome.rows();
      if (count < 0 && rows != null) {
        for (count = 0; rows.next(); ) {
          count++;
        }
      }
    }
    String summary =
        Explain.count(count, "row") + " in " + Explain.milliseconds(System.nanoTime() - start);
    if (workspace.peakBytes() > 0) {
      summary += ", " + Explain.kilobytes(workspace.peakBytes()) + " of memory";
    }
    if (workspace.spilledBytes() > 0) {
      summary += ", " + Explain.kilobytes(workspace.spilledBytes()) + " spilled";
    }
    return Columns.concat(Explain.lines(roots(), profile), List.of(summary));
  }

  private static boolean readsTables(List<? extends Step> steps) {
    for (Step step : steps) {
      if ((step instanceof PlanNode node && node.readsTable()) || readsTables(step.inputs())) {
        return true;
      }
    }
    return false;
  }

  private List<Step> roots() {
    return Columns.concat(List.of(root()), subqueries);
  }
}
