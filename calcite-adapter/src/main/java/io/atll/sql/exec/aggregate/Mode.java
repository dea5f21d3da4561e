package io.atll.sql.exec.aggregate;

import io.atll.sql.type.Values;
import io.atll.sql.vector.Batch;
import org.jspecify.annotations.Nullable;

/** MODE: the value of the longest stretch of equal ones. */
final class Mode implements Fold {
  private @Nullable Object current;
  private long currentCount;
  private @Nullable Object best;
  private long bestCount;

  @Override
  public void add(Batch arguments, int position) {
    Object value = arguments.column(0).get(position);
    currentCount = Values.compare(value, current) == 0 ? currentCount + 1 : 1;
    current = value;
    if (currentCount > bestCount) {
      best = value;
      bestCount = currentCount;
    }
  }

  @Override
  public @Nullable Object result() {
    return best;
  }
}
