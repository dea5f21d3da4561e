package io.atll.differential;

import java.util.List;
import java.util.stream.Stream;

/**
 * What an expression may refer to.
 *
 * @param keys lists of its own columns that an index is on
 * @param work about how many rows the plainest plan evaluates it for, which bounds further nesting
 */
record Scope(List<Value> own, List<List<Value>> keys, List<Value> outer, long work) {
  static final Scope TOP = new Scope(List.of(), List.of(), List.of(), 1);

  /** The empty scope of a subquery. */
  Scope inside() {
    return new Scope(List.of(), List.of(), own.isEmpty() ? outer : join(own, outer), work);
  }

  /** The empty scope of a subquery that may not be correlated. */
  Scope apart() {
    return new Scope(List.of(), List.of(), List.of(), work);
  }

  Scope plus(List<Value> columns, List<List<Value>> moreKeys, long rows) {
    return new Scope(join(own, columns), join(keys, moreKeys), outer, work * Math.max(1, rows));
  }

  Scope plus(RandomTable table, String alias) {
    return plus(
        RandomTable.qualify(alias, table.columns()),
        table.keys().stream().map(key -> RandomTable.qualify(alias, key)).toList(),
        table.size());
  }

  private static <T> List<T> join(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
