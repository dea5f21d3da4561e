package io.atll.sql.exec.aggregate;

import io.atll.engine.api.Limits;
import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.type.Values;
import io.atll.sql.vector.Batch;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An aggregate of one group that takes its values in order, none of them NULL. */
interface Fold {
  /** Starts a fold of {@code count} rows, at least one. */
  static Fold of(AggregateFunction function, long count) {
    return switch (function) {
      case STRING_AGG -> new Concatenation();
      case MODE -> new Mode();
      default -> new Percentile(function, count);
    };
  }

  /** Takes a row: the value in column 0, and any other argument in column 1. */
  void add(Batch values, int position);

  @Nullable Object result();

  /** STRING_AGG. */
  final class Concatenation implements Fold {
    /** Keeps one value from taking the heap; none that is longer could be stored either. */
    private static final long LONGEST =
        Math.min(Limits.MAX_VALUE_BYTES, Runtime.getRuntime().maxMemory() / 12);

    private final StringBuilder text = new StringBuilder();
    private boolean started;

    @Override
    public void add(Batch values, int position) {
      Object separator = values.width() > 1 ? values.column(1).get(position) : ",";
      if (started && separator != null) {
        text.append(separator);
      }
      started = true;
      text.append(Values.text(Objects.requireNonNull(values.column(0).get(position))));
      if (text.length() > LONGEST) {
        throw new SqlError(
            SqlState.LIMIT_EXCEEDED,
            "An aggregated text is longer than " + LONGEST + " characters");
      }
    }

    @Override
    public String result() {
      return text.toString();
    }
  }

  /** MODE: the value of the longest stretch of equal ones. */
  final class Mode implements Fold {
    private @Nullable Object current;
    private long currentCount;
    private @Nullable Object best;
    private long bestCount;

    @Override
    public void add(Batch values, int position) {
      Object value = values.column(0).get(position);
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
}
