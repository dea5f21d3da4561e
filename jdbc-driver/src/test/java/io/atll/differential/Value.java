package io.atll.differential;

import java.util.List;
import java.util.stream.Collectors;

/** An expression, most often a column, and its type. */
record Value(String sql, Kind kind) {
  static String list(List<Value> values) {
    return values.stream().map(Value::sql).collect(Collectors.joining(", "));
  }
}
