package io.atll.sql.exec.sort;

import io.atll.sql.exec.Execution;
import io.atll.sql.exec.Operator;
import io.atll.sql.exec.PlanNode;
import io.atll.sql.exec.ReadAhead;
import io.atll.sql.exec.stream.LimitNode;
import io.atll.sql.exec.stream.RowLimit;
import io.atll.sql.vector.Batch;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The input's rows in order; equal rows keep theirs. */
public final class SortNode extends PlanNode {
  private final PlanNode input;
  private final List<SortKey> keys;
  private final @Nullable RowLimit limit;

  public SortNode(PlanNode input, List<SortKey> keys) {
    this(input, keys, null);
  }

  private SortNode(PlanNode input, List<SortKey> keys, @Nullable RowLimit limit) {
    super(input.types(), List.of(input));
    this.input = input;
    this.keys = List.copyOf(keys);
    this.limit = limit;
  }

  /** A sort under a limit, which keeps only the rows that the limit can reach. */
  public static PlanNode top(PlanNode input, List<SortKey> keys, RowLimit limit) {
    return new LimitNode(new SortNode(input, keys, limit.fetch() == null ? null : limit), limit);
  }

  @Override
  public String describe() {
    return (limit == null ? "Sort by " : "Top-N sort by ") + SortKey.describe(keys, names());
  }

  @Override
  protected Operator operator(Execution execution) {
    Operator rows =
        limit == null
            ? ReadAhead.open(input, execution)
            : new ReadAhead(input.open(execution), List.of(keys.get(0).column()));
    return new Operator() {
      private @Nullable Sorter sorter;

      @Override
      public @Nullable Batch next(int wanted) {
        if (sorter == null) {
          long needed = limit == null ? Sorter.NO_LIMIT : Math.max(1, limit.end(execution));
          sorter = new Sorter(types(), keys, needed, execution.workspace());
          for (Batch batch; (batch = rows.next()) != null; ) {
            sorter.add(batch);
          }
          rows.close();
        }
        execution.checkCancelled();
        return sorter.next();
      }

      @Override
      public void close() {
        rows.close();
        if (sorter != null) {
          sorter.close();
        }
      }
    };
  }
}
