package io.atll.sql.exec.window;

import io.atll.sql.exec.Columns;
import io.atll.sql.exec.Execution;
import io.atll.sql.exec.Explain;
import io.atll.sql.exec.Operator;
import io.atll.sql.exec.PlanNode;
import io.atll.sql.exec.ReadAhead;
import io.atll.sql.exec.sort.SortKey;
import io.atll.sql.spill.RowStore;
import io.atll.sql.vector.Batch;
import io.atll.sql.vector.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The input's rows in their order, each with a further column for each call.
 *
 * <p>The rows go into a {@link RowStore}, and functions reach them by number. So a partition may be
 * larger than memory, and a million small ones cost nothing each.
 */
public final class WindowNode extends PlanNode {
  private final PlanNode input;
  private final List<Integer> partition;
  private final List<SortKey> order;
  private final List<WindowCall> calls;

  /** Takes an input in which each partition's rows are together, and in order. */
  public WindowNode(
      PlanNode input, List<Integer> partition, List<SortKey> order, List<WindowCall> calls) {
    super(
        Columns.concat(input.types(), calls.stream().map(WindowCall::type).toList()),
        List.of(input));
    this.input = input;
    this.partition = List.copyOf(partition);
    this.order = List.copyOf(order);
    this.calls = List.copyOf(calls);
  }

  @Override
  public List<String> names() {
    List<String> names = input.names();
    return Columns.concat(names, calls.stream().map(call -> call.describe(names)).toList());
  }

  @Override
  public String describe() {
    List<String> names = names();
    return "Window"
        + (partition.isEmpty() ? "" : " partition by " + Explain.list(partition, names))
        + (order.isEmpty() ? "" : " order by " + SortKey.describe(order, names))
        + ": "
        + String.join(", ", names.subList(input.types().size(), names.size()));
  }

  @Override
  protected Operator operator(Execution execution) {
    Operator source = ReadAhead.open(input, execution);
    RowStore rows = new RowStore(input.types(), execution.workspace());
    Partitioning partitioning = new Partitioning(rows, input.types(), partition, order, execution);
    return new Operator() {
      private final List<Evaluator> evaluators = new ArrayList<>();
      private boolean started;

      @Override
      public @Nullable Batch next(int wanted) {
        if (!started) {
          started = true;
          for (Batch batch; (batch = source.next()) != null; ) {
            rows.append(batch);
          }
          source.close();

          calls.forEach(call -> evaluators.add(Evaluator.of(call, partitioning)));
        }
        execution.checkCancelled();
        Places places = partitioning.nextPlaces();
        if (places == null) {
          return null;
        }
        Vector[] results = new Vector[evaluators.size()];
        Arrays.setAll(results, i -> evaluators.get(i).evaluate(places));
        return places.page.beside(Batch.of(places.size(), results));
      }

      @Override
      public void close() {
        source.close();
        rows.close();
      }
    };
  }
}
