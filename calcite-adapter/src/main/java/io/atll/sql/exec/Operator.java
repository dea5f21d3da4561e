package io.atll.sql.exec;

import io.atll.sql.vector.Batch;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One run of a plan node, from which its consumer pulls batches. The protocol:
 *
 * <ul>
 *   <li>Opening reads nothing and cannot fail. Work starts at the first {@link #next}.
 *   <li>{@link #next} gives a batch of at least one row, or null at the end. After the end, or
 *       after a failure, only {@link #close} is called.
 *   <li>A batch is the consumer's to keep. Its lazy columns may decode and gather later, but never
 *       evaluate an expression, whose value may depend on when that happens.
 *   <li>Whoever opens an operator closes it, at any point and perhaps twice. It then closes its
 *       inputs and gives back its memory and files.
 *   <li>An operator that makes rows, rather than passing them on, checks for cancellation for each
 *       batch. One that keeps rows reserves their memory, and spills when it is refused.
 *   <li>One thread at a time uses an operator.
 * </ul>
 */
public interface Operator extends AutoCloseable {
  /**
   * The next rows.
   *
   * @param wanted how many the consumer expects to use, from 1 to {@link Batch#MAX_ROWS}. It is
   *     advice that lets a scan under a LIMIT stop early; more or fewer may come.
   */
  @Nullable Batch next(int wanted);

  /** The next rows, for a consumer that will read them all. */
  default @Nullable Batch next() {
    return next(Batch.MAX_ROWS);
  }

  @Override
  void close();

  /**
   * Offers to share out the work, before the first {@link #next}, with the promise that {@link
   * ReadAhead} asks for. The parts may run on other threads at once. Their rows in order, and then
   * whatever this operator still gives once they have all ended, are exactly the rows that it would
   * have given alone.
   *
   * @return null if it does the work itself
   */
  default @Nullable Parts split() {
    return null;
  }

  /**
   * Says, before the first {@link #next} or {@link #split}, that the consumer will drop the rows
   * that a sieve does not let through. The operator may then leave out any of them.
   */
  default void sieve(Sieve sieve) {}

  /** Operators that each do a stretch of another's work. */
  interface Parts {
    /** Opens the next one; null after the last. */
    @Nullable Operator next();

    /** The same parts, each under a further operator; null for null. */
    static @Nullable Parts map(@Nullable Parts parts, UnaryOperator<Operator> above) {
      if (parts == null) {
        return null;
      }
      return () -> {
        Operator part = parts.next();
        return part == null ? null : above.apply(part);
      };
    }
  }

  /** What to ask an input for when the last batch was not enough. */
  static int more(int wanted) {
    return Math.min(Batch.MAX_ROWS, 2 * wanted);
  }

  /** An operator over batches that need no closing. */
  static Operator of(Supplier<@Nullable Batch> batches, Execution execution) {
    return new Operator() {
      @Override
      public @Nullable Batch next(int wanted) {
        execution.checkCancelled();
        return batches.get();
      }

      @Override
      public void close() {}
    };
  }

  /**
   * This operator with each batch changed; one that comes out empty is dropped.
   *
   * @param shareable whether several threads may make the change at once
   */
  default Operator map(boolean shareable, UnaryOperator<Batch> change) {
    return new Mapping(this, shareable, column -> Mapping.COMPUTED, change);
  }
}
