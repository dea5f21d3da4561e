package io.atll.sql.exec.set;

import io.atll.sql.exec.Columns;
import io.atll.sql.exec.Execution;
import io.atll.sql.exec.Expressions;
import io.atll.sql.exec.Operator;
import io.atll.sql.exec.PlanNode;
import io.atll.sql.exec.aggregate.AggregateCall;
import io.atll.sql.exec.aggregate.AggregateFunction;
import io.atll.sql.exec.aggregate.AggregateNode;
import io.atll.sql.exec.stream.ProjectNode;
import io.atll.sql.expression.Constant;
import io.atll.sql.expression.Expression;
import io.atll.sql.type.DataType;
import io.atll.sql.vector.Batch;
import io.atll.sql.vector.LongVector;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** INTERSECT and EXCEPT. It counts each distinct row on both sides, then repeats it as is due. */
public final class SetOperationNode extends PlanNode {
  /**
   * The operation, as a function from a row's counts on the two sides to its count in the result.
   */
  public enum Kind {
    INTERSECT,
    INTERSECT_ALL,
    EXCEPT,
    EXCEPT_ALL;

    long copies(long left, long right) {
      return switch (this) {
        case INTERSECT -> Math.min(1, Math.min(left, right));
        case INTERSECT_ALL -> Math.min(left, right);
        case EXCEPT -> right == 0 ? 1 : 0;
        case EXCEPT_ALL -> Math.max(0, left - right);
      };
    }
  }

  private static final Expression PRESENT = new Constant(true, DataType.BOOLEAN);
  private static final Expression ABSENT = new Constant(null, DataType.BOOLEAN);

  private final Kind kind;
  private final PlanNode counted;

  public SetOperationNode(Kind kind, PlanNode left, PlanNode right) {
    super(left.types(), List.of(left, right));
    this.kind = kind;
    int width = types().size();
    PlanNode both =
        new UnionNode(List.of(marked(left, PRESENT, ABSENT), marked(right, ABSENT, PRESENT)));
    List<AggregateCall> counts = List.of(count(width), count(width + 1));
    this.counted = new AggregateNode(both, Columns.range(0, width), counts, false);
  }

  @Override
  public String describe() {
    return kind.name().charAt(0)
        + kind.name().substring(1).toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  @Override
  protected Operator operator(Execution execution) {
    return new Repeater(counted.open(execution), execution);
  }

  private static PlanNode marked(PlanNode input, Expression onLeft, Expression onRight) {
    return new ProjectNode(
        input, Columns.concat(Expressions.references(input.types()), List.of(onLeft, onRight)));
  }

  private static AggregateCall count(int column) {
    return new AggregateCall(AggregateFunction.COUNT, List.of(column), DataType.BIGINT);
  }

  private final class Repeater implements Operator {
    private final Operator input;
    private final Execution execution;
    private Batch rows = Batch.of(0);
    private long[] due = {};
    private int position;

    Repeater(Operator input, Execution execution) {
      this.input = input;
      this.execution = execution;
    }

    @Override
    public @Nullable Batch next(int wanted) {
      execution.checkCancelled();
      int[] positions = new int[wanted];
      int count = 0;
      while (count == 0 && (position < due.length || load())) {
        while (position < due.length && count < wanted) {
          if (due[position]-- > 0) {
            positions[count++] = position;
          } else {
            position++;
          }
        }
      }
      return count == 0 ? null : rows.select(positions, count);
    }

    @Override
    public void close() {
      input.close();
    }

    private boolean load() {
      Batch groups = input.next();
      if (groups == null) {
        return false;
      }
      int width = types().size();
      long[] left = ((LongVector) groups.column(width)).values();
      long[] right = ((LongVector) groups.column(width + 1)).values();
      rows = groups.project(IntStream.range(0, width).toArray());
      due = new long[groups.size()];
      Arrays.setAll(due, i -> kind.copies(left[i], right[i]));
      position = 0;
      return true;
    }
  }
}
