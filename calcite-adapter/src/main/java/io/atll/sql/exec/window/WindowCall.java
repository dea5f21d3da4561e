package io.atll.sql.exec.window;

import io.atll.sql.exec.Explain;
import io.atll.sql.exec.aggregate.AggregateCall;
import io.atll.sql.type.DataType;
import java.util.List;
import java.util.Locale;

/** One function over a window, whose arguments are columns of the node's input. */
public sealed interface WindowCall {
  DataType type();

  String describe(List<String> names);

  /** An aggregate of each row's frame. */
  record Aggregate(AggregateCall call, Frame frame) implements WindowCall {
    @Override
    public DataType type() {
      return call.type();
    }

    @Override
    public String describe(List<String> names) {
      return call.describe(names) + frame.describe();
    }
  }

  /** A function of the row's place in its partition, or of the row at another place. */
  record Positional(
      WindowFunction function,
      List<Integer> arguments,
      DataType type,
      boolean ignoreNulls,
      Frame frame)
      implements WindowCall {
    @Override
    public String describe(List<String> names) {
      return function.name().toLowerCase(Locale.ROOT)
          + "("
          + Explain.list(arguments, names)
          + (ignoreNulls ? ") IGNORE NULLS" : ")")
          + (function.compareTo(WindowFunction.FIRST_VALUE) >= 0 ? frame.describe() : "");
    }
  }
}
