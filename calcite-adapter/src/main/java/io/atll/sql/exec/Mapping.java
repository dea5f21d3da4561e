package io.atll.sql.exec;

import io.atll.sql.vector.Batch;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Another operator with each batch changed. One that comes out empty is dropped.
 *
 * @param shareable whether several threads may make the change at once, to rows in any order
 * @param sources for each column, the input's column that it copies, or {@link #COMPUTED}
 */
public record Mapping(
    Operator input, boolean shareable, IntUnaryOperator sources, UnaryOperator<Batch> change)
    implements Operator {
  public static final int COMPUTED = -1;

  @Override
  public @Nullable Batch next(int wanted) {
    for (Batch batch; (batch = input.next(wanted)) != null; wanted = Operator.more(wanted)) {
      Batch changed = change.apply(batch);
      if (changed.size() > 0) {
        return changed;
      }
    }
    return null;
  }

  @Override
  public @Nullable Parts split() {
    return shareable ? Parts.map(input.split(), part -> part.map(false, change)) : null;
  }

  @Override
  public void sieve(Sieve sieve) {
    int source = sources.applyAsInt(sieve.column());
    // A change that is not shareable may have an effect, such as a sequence's, on each row.
    if (shareable && source != COMPUTED) {
      input.sieve(sieve.on(source));
    }
  }

  @Override
  public void close() {
    input.close();
  }
}
