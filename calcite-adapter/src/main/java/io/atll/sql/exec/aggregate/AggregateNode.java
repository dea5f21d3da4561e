package io.atll.sql.exec.aggregate;

import io.atll.sql.exec.Columns;
import io.atll.sql.exec.Execution;
import io.atll.sql.exec.Explain;
import io.atll.sql.exec.Operator;
import io.atll.sql.exec.PlanNode;
import io.atll.sql.exec.ReadAhead;
import java.util.List;

/** A row for each group: its keys, and then a column for each call. With no keys, one row. */
public final class AggregateNode extends PlanNode {
  private final PlanNode input;
  private final Grouping grouping;
  private final boolean streaming;

  /**
   * Groups by some columns. No call may be GROUPING, which needs a {@link GroupingSetsNode}.
   *
   * @param adjacent whether rows with equal keys arrive together; only then is their order kept
   */
  public AggregateNode(
      PlanNode input, List<Integer> keys, List<AggregateCall> calls, boolean adjacent) {
    this(input, new Grouping(input.types(), List.copyOf(keys), List.copyOf(calls)), adjacent);
  }

  private AggregateNode(PlanNode input, Grouping grouping, boolean adjacent) {
    super(grouping.resultTypes(), List.of(input));
    this.input = input;
    this.grouping = grouping;
    this.streaming = adjacent || grouping.keys().isEmpty();
  }

  @Override
  public List<String> names() {
    return grouping.resultNames(input.names());
  }

  @Override
  public String describe() {
    List<String> names = input.names();
    String method = streaming ? "Streaming aggregate by " : "Hash aggregate by ";
    return (grouping.keys().isEmpty() ? "Aggregate" : method + Explain.list(grouping.keys(), names))
        + grouping.describeCalls(names);
  }

  @Override
  protected Operator operator(Execution execution) {
    Operator rows = input.open(execution);
    if (!streaming || grouping.keys().isEmpty()) {
      rows =
          new ReadAhead(
              PartlyGrouped.inParts(rows, grouping, execution),
              Columns.range(0, input.types().size()));
    }
    return streaming
        ? new StreamingAggregation(grouping, rows, execution)
        : new HashAggregation(grouping, rows, execution);
  }
}
