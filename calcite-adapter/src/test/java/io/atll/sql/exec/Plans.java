package io.atll.sql.exec;

import static org.assertj.core.api.Assertions.assertThat;

import io.atll.engine.Engine;
import io.atll.sql.error.Cancellation;
import io.atll.sql.expression.ColumnReference;
import io.atll.sql.expression.Expression;
import io.atll.sql.type.DataType;
import io.atll.sql.type.Values;
import io.atll.sql.vector.Batch;
import java.lang.reflect.Proxy;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/** Runs plans over rows given as lists, with plenty of memory or next to none. */
public final class Plans {
  /**
   * A value of {@code work_memory} that nothing in a test reaches, and one that everything passes.
   */
  public static final String AMPLE = "256MB";

  public static final String SCANT = "1KB";

  private static final Map<String, Engine> ENGINES = new ConcurrentHashMap<>();
  private static final ThreadLocal<AtomicInteger> OPEN_LEAVES =
      ThreadLocal.withInitial(AtomicInteger::new);

  private Plans() {}

  /** The rows that a plan gave, and whether it wrote to disk. */
  public record Run(List<List<Object>> rows, boolean spilled) {}

  /** A leaf that gives the rows in batches of uneven sizes. */
  public static PlanNode table(List<DataType> types, List<List<Object>> rows) {
    return new PlanNode(types, List.of()) {
      @Override
      public List<String> names() {
        return IntStream.range(0, types.size()).mapToObj(i -> "c" + i).toList();
      }

      @Override
      public String describe() {
        return "Table";
      }

      @Override
      protected Operator operator(Execution execution) {
        AtomicInteger open = OPEN_LEAVES.get();
        open.incrementAndGet();
        Random sizes = new Random(rows.size());
        return new Operator() {
          private int position;
          private boolean ended;
          private boolean closed;

          @Override
          public Batch next(int wanted) {
            assertThat(wanted).isBetween(1, Batch.MAX_ROWS);
            assertThat(ended || closed).as("pulled after its end").isFalse();
            int size = 1 + sizes.nextInt(sizes.nextBoolean() ? 8 : Batch.MAX_ROWS);
            List<List<Object>> some =
                rows.subList(position, Math.min(rows.size(), position + size));
            position += some.size();
            ended = some.isEmpty();
            return ended ? null : Batch.ofRows(types, some.stream().map(List::toArray).toList());
          }

          @Override
          public void close() {
            open.addAndGet(closed ? 0 : -1);
            closed = true;
          }
        };
      }
    };
  }

  public static Expression column(PlanNode node, int index) {
    return new ColumnReference(index, node.types().get(index));
  }

  public static List<Object> row(Object... values) {
    return Arrays.asList(values);
  }

  public static List<List<Object>> run(PlanNode plan) {
    return run(plan, AMPLE).rows();
  }

  /** Runs a plan, and checks that it keeps the protocol and closes what it opens. */
  public static Run run(PlanNode plan, String workMemory) {
    List<List<Object>> rows = new ArrayList<>();
    try (Execution execution = execution(workMemory, new Cancellation())) {
      try (Operator operator = plan.open(execution)) {
        for (Batch batch; (batch = operator.next()) != null; ) {
          assertThat(batch.size()).isPositive();
          assertThat(batch.width()).isEqualTo(plan.types().size());
          for (int i = 0; i < batch.size(); i++) {
            rows.add(Arrays.asList(batch.row(i)));
          }
        }
      }
      assertThat(OPEN_LEAVES.get().getAndSet(0)).as("leaves left open").isZero();
      return new Run(rows, execution.workspace().spilledBytes() > 0);
    }
  }

  /** Checks that a plan gives these rows in this order, both in memory and when it spills. */
  public static void assertOrdered(PlanNode plan, List<List<Object>> expected) {
    for (Run run : inMemoryAndSpilled(plan)) {
      assertSame(run.rows(), expected);
    }
  }

  /** As {@link #assertOrdered}, in any order. */
  public static void assertUnordered(PlanNode plan, List<List<Object>> expected) {
    for (Run run : inMemoryAndSpilled(plan)) {
      assertSame(sorted(run.rows()), sorted(expected));
    }
  }

  /** Names the first row that differs, which is quicker to find and to read than all of them. */
  public static void assertSame(List<List<Object>> actual, List<List<Object>> expected) {
    for (int i = 0; i < Math.min(actual.size(), expected.size()); i++) {
      if (!Arrays.deepEquals(actual.get(i).toArray(), expected.get(i).toArray())) {
        assertThat(actual.get(i)).as("row %d", i).isEqualTo(expected.get(i));
      }
    }
    assertThat(actual.size()).as("rows").isEqualTo(expected.size());
  }

  public static List<List<Object>> sorted(List<List<Object>> rows) {
    List<List<Object>> sorted = new ArrayList<>(rows);
    sorted.sort(Plans::compare);
    return sorted;
  }

  public static int compare(List<Object> left, List<Object> right) {
    int order = 0;
    for (int i = 0; order == 0 && i < left.size(); i++) {
      order = Values.compare(left.get(i), right.get(i));
    }
    return order;
  }

  public static Execution execution(String workMemory, Cancellation cancellation) {
    Engine engine =
        ENGINES.computeIfAbsent(workMemory, size -> Engine.inMemory(Map.of("work_memory", size)));
    Environment environment =
        (Environment)
            Proxy.newProxyInstance(
                Plans.class.getClassLoader(),
                new Class<?>[] {Environment.class},
                (proxy, method, arguments) ->
                    switch (method.getName()) {
                      case "engine" -> engine;
                      case "cancellation" -> cancellation;
                      case "zone" -> ZoneOffset.UTC;
                      default -> throw new UnsupportedOperationException(method.getName());
                    });
    OPEN_LEAVES.get().set(0);
    return new Execution(environment, new Object[0]);
  }

  private static List<Run> inMemoryAndSpilled(PlanNode plan) {
    List<Run> runs = List.of(run(plan, AMPLE), run(plan, SCANT));
    assertThat(runs).map(Run::spilled).as("spilled").containsExactly(false, true);
    return runs;
  }
}
