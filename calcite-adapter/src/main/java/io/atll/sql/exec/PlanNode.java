package io.atll.sql.exec;

import io.atll.sql.type.DataType;
import java.util.List;

/**
 * A step of a plan that yields rows. A node holds no state of an execution, so any number of
 * threads may run one plan at once. Columns are referred to by position.
 */
public abstract class PlanNode implements Step {
  private static final int FIRST_ROWS_BOXED = 16;

  private final List<DataType> types;
  private final List<PlanNode> inputs;
  private double estimatedRows = Double.NaN;

  protected PlanNode(List<DataType> types, List<PlanNode> inputs) {
    this.types = List.copyOf(types);
    this.inputs = List.copyOf(inputs);
  }

  /** The types of the columns. */
  public final List<DataType> types() {
    return types;
  }

  /** What EXPLAIN calls the columns; by default, what the first input does. */
  public List<String> names() {
    return inputs.get(0).names();
  }

  @Override
  public final List<PlanNode> inputs() {
    return inputs;
  }

  /** Records the planner's estimate for EXPLAIN. Call it before the plan is shared. */
  public final void setEstimatedRows(double rows) {
    estimatedRows = rows;
  }

  /** The planner's estimate of the rows of one run, or NaN if it made none. */
  public final double estimatedRows() {
    return estimatedRows;
  }

  /** Whether a consumer that wants boxed rows gets them more cheaply without batches. */
  public boolean isRowwise() {
    return false;
  }

  /** Whether a run is expected to touch so few rows that batches would not repay their set-up. */
  public boolean isShort() {
    return false;
  }

  /** Whether the node itself reads a stored table. */
  public boolean readsTable() {
    return false;
  }

  public final Operator open(Execution execution) {
    Operator operator = operator(execution);
    Profile profile = execution.profile();
    return profile == null ? operator : profile.of(this).measure(operator);
  }

  public final RowSource openRows(Execution execution) {
    if (!isRowwise()) {
      return new BatchCursor(open(execution), FIRST_ROWS_BOXED).boxed();
    }
    RowSource rows = rowSource(execution);
    Profile profile = execution.profile();
    return profile == null ? rows : profile.of(this).measure(rows);
  }

  protected abstract Operator operator(Execution execution);

  /** Called only if the node {@link #isRowwise}. */
  protected RowSource rowSource(Execution execution) {
    throw new IllegalStateException(describe() + " has no row form");
  }
}
