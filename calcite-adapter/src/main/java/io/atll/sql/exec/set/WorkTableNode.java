package io.atll.sql.exec.set;

import io.atll.sql.exec.Columns;
import io.atll.sql.exec.Execution;
import io.atll.sql.exec.Operator;
import io.atll.sql.exec.PlanNode;
import io.atll.sql.spill.RowStore;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The rows that the last round of a {@link RecursionNode} added. One node serves every mention. */
public final class WorkTableNode extends PlanNode {
  private final List<String> names;

  /** A work table with the columns of a recursion's seed. */
  public WorkTableNode(PlanNode seed) {
    super(seed.types(), List.of());
    this.names = Columns.range(0, types().size()).stream().map(i -> "work" + (i + 1)).toList();
  }

  @Override
  public List<String> names() {
    return names;
  }

  @Override
  public String describe() {
    return "Rows of the last round";
  }

  @Override
  protected Operator operator(Execution execution) {
    return Operator.of(Objects.requireNonNull(round(execution).rows).reader(), execution);
  }

  Round round(Execution execution) {
    return (Round) execution.remember(this, Round::new);
  }

  /** Where an execution keeps the rows. */
  static final class Round {
    @Nullable RowStore rows;
  }
}
