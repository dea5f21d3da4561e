package io.atll.sql.exec.set;

import io.atll.sql.exec.Execution;
import io.atll.sql.exec.Operator;
import io.atll.sql.exec.PlanNode;
import io.atll.sql.vector.Batch;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** UNION ALL: the rows of each input in turn. Under a {@link DistinctNode} it is UNION. */
public final class UnionNode extends PlanNode {
  public UnionNode(List<PlanNode> inputs) {
    super(inputs.get(0).types(), inputs);
  }

  @Override
  public String describe() {
    return "Union all";
  }

  @Override
  protected Operator operator(Execution execution) {
    return new Operator() {
      private Operator current = inputs().get(0).open(execution);
      private int opened = 1;

      @Override
      public @Nullable Batch next(int wanted) {
        Batch batch = current.next(wanted);
        while (batch == null && opened < inputs().size()) {
          current.close();
          current = inputs().get(opened++).open(execution);
          batch = current.next(wanted);
        }
        return batch;
      }

      @Override
      public void close() {
        current.close();
      }
    };
  }
}
