package io.atll.sql.exec;

import io.atll.sql.vector.Batch;
import io.atll.sql.vector.BytesVector;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Gives an operator's rows in their usual order, while spare cores run the {@linkplain
 * Operator#split parts} that come next. So neither results nor errors depend on the threads.
 *
 * <p>A part is run by whoever claims it first. The consumer claims parts too instead of waiting, so
 * a busy pool costs nothing but the speed-up. It is only for a consumer that reads all rows and
 * closes it within one call, since the helpers must not read while the connection writes.
 */
public final class ReadAhead implements Operator {
  private static final int CORES = Runtime.getRuntime().availableProcessors();

  /** A part that gives more, from large values or a join, is finished by the consumer. */
  private static final long MOST_BYTES_AHEAD = 4 << 20;

  /** Each part may also hold one very large value, so a small heap allows few. */
  private static final long MOST_PARTS_AHEAD =
      Math.max(2, Math.min(2L * Math.min(8, CORES), Runtime.getRuntime().maxMemory() / (60 << 20)));

  private final Operator input;
  private final List<Integer> loadedColumns;
  private final Deque<Task> tasks = new ArrayDeque<>();
  private boolean started;
  private @Nullable Parts parts;

  /** Reads ahead of a consumer that will use these columns, which the helpers load for it. */
  public ReadAhead(Operator input, List<Integer> loadedColumns) {
    this.input = input;
    this.loadedColumns = loadedColumns;
  }

  /** Reads a node ahead of a consumer that will use all its columns. */
  public static Operator open(PlanNode node, Execution execution) {
    return new ReadAhead(node.open(execution), Columns.range(0, node.types().size()));
  }

  @Override
  public @Nullable Batch next(int wanted) {
    if (!started) {
      started = true;
      parts = CORES > 1 ? input.split() : null;
    }
    while (true) {
      startTasks();
      Task first = tasks.peek();
      if (first == null) {
        return input.next(wanted);
      }
      for (Iterator<Task> rest = tasks.iterator(); !first.done.isDone() && rest.hasNext(); ) {
        rest.next().run();
      }
      Batch batch = first.next();
      if (batch != null) {
        return batch;
      }
      tasks.remove().close();
    }
  }

  @Override
  public void sieve(Sieve sieve) {
    input.sieve(sieve);
  }

  @Override
  public void close() {
    tasks.forEach(Task::withdraw);
    tasks.forEach(Task::close);
    tasks.clear();
    input.close();
  }

  private void startTasks() {
    while (parts != null && tasks.size() < MOST_PARTS_AHEAD) {
      Operator part = parts.next();
      if (part == null) {
        parts = null;
      } else {
        Task task = new Task(part);
        tasks.add(task);
        ForkJoinPool.commonPool().execute(task);
      }
    }
  }

  /** Loads a batch's columns, and returns about how much memory it then takes. */
  private long load(Batch batch) {
    long bytes = batch.storedBytes() + (long) Long.BYTES * batch.size() * (1 + batch.width());
    for (int column : loadedColumns) {
      if (batch.column(column) instanceof BytesVector text) {
        bytes += text.bytes();
      }
    }
    return bytes;
  }

  private final class Task implements Runnable {
    private final Operator part;
    private final AtomicBoolean claimed = new AtomicBoolean();

    /** Completing it publishes the fields below to the consumer. */
    private final CompletableFuture<Boolean> done = new CompletableFuture<>();

    private final Deque<Batch> ready = new ArrayDeque<>();
    private boolean ended;
    private @Nullable Throwable failure;

    Task(Operator part) {
      this.part = part;
    }

    @Override
    public void run() {
      if (claimed.getAndSet(true)) {
        return;
      }
      try {
        for (long bytes = 0; !ended && bytes < MOST_BYTES_AHEAD; ) {
          Batch batch = part.next();
          ended = batch == null;
          if (batch != null) {
            bytes += load(batch);
            ready.add(batch);
          }
        }
      } catch (RuntimeException | Error e) {
        failure = e;
      } finally {
        done.complete(true);
      }
    }

    @Nullable Batch next() {
      done.join();
      if (!ready.isEmpty()) {
        return ready.remove();
      } else if (failure instanceof RuntimeException e) {
        throw e;
      } else if (failure instanceof Error e) {
        throw e;
      }
      return ended ? null : part.next();
    }

    /** Keeps the part from starting, if it has not. */
    void withdraw() {
      if (!claimed.getAndSet(true)) {
        done.complete(true);
      }
    }

    void close() {
      done.join();
      part.close();
    }
  }
}
