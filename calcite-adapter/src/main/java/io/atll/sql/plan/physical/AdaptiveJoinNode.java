package io.atll.sql.plan.physical;

import static java.util.Objects.requireNonNull;

import io.atll.sql.exec.Execution;
import io.atll.sql.exec.Operator;
import io.atll.sql.exec.PlanNode;
import io.atll.sql.exec.ReadAhead;
import io.atll.sql.spill.RowStore;
import io.atll.sql.vector.Batch;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Counts the rows that a hash join is about to hold, and if they turn out to be few, looks their
 * matches up instead. So an estimate that is too high does not cost the scan of a large table.
 */
final class AdaptiveJoinNode extends PlanNode {
  /** The leaf through which either join reads the rows, those already counted first. */
  static final class Counted extends PlanNode {
    private final PlanNode source;

    Counted(PlanNode source) {
      super(source.types(), List.of());
      this.source = source;
    }

    @Override
    public List<String> names() {
      return source.names();
    }

    @Override
    public String describe() {
      return "Those rows";
    }

    @Override
    protected Operator operator(Execution execution) {
      return requireNonNull(handOver(execution).pending);
    }

    private HandOver handOver(Execution execution) {
      return (HandOver) execution.remember(this, HandOver::new);
    }
  }

  /** Holds the rows only while the chosen join is being opened. */
  private static final class HandOver {
    @Nullable Operator pending;
  }

  private final Counted counted;
  private final PlanNode few;
  private final PlanNode many;
  private final int limit;

  /**
   * Takes two joins with the same columns, of which {@code few} is for up to {@code limit} rows.
   */
  AdaptiveJoinNode(Counted counted, PlanNode few, PlanNode many, int limit) {
    super(many.types(), List.of(counted.source, few, many));
    this.counted = counted;
    this.few = few;
    this.many = many;
    this.limit = limit;
  }

  @Override
  public List<String> names() {
    return many.names();
  }

  @Override
  public String describe() {
    return "Adaptive join, the first way for up to " + limit + " rows";
  }

  @Override
  protected Operator operator(Execution execution) {
    return new Deferred(() -> choose(execution));
  }

  private Operator choose(Execution execution) {
    Replay rows = new Replay(execution);
    try {
      PlanNode chosen = rows.fill() ? few : many;
      HandOver handOver = counted.handOver(execution);
      synchronized (handOver) {
        handOver.pending = rows;
        return chosen.open(execution);
      }
    } catch (RuntimeException e) {
      rows.close();
      throw e;
    }
  }

  private final class Replay implements Operator {
    private final Operator source;
    private final RowStore store;
    private Supplier<@Nullable Batch> stored = () -> null;
    private boolean ended;

    Replay(Execution execution) {
      source = ReadAhead.open(counted.source, execution);
      store = new RowStore(counted.types(), execution.workspace());
    }

    /** Stores rows until they end or pass the limit, and returns whether they ended. */
    boolean fill() {
      while (!ended && store.size() <= limit) {
        Batch batch = source.next();
        if (batch == null) {
          ended = true;
          source.close();
        } else {
          store.append(batch);
        }
      }
      stored = store.reader();
      return ended;
    }

    @Override
    public @Nullable Batch next(int wanted) {
      Batch batch = stored.get();
      if (batch != null) {
        return batch;
      }
      stored = () -> null;
      store.close();
      return ended ? null : source.next();
    }

    @Override
    public void close() {
      source.close();
      store.close();
    }
  }
}
