package io.atll.sql.exec.aggregate;

import io.atll.sql.exec.Columns;
import io.atll.sql.type.DataType;
import java.util.List;

/**
 * What to group by and what to compute. The result has the keys, and then a column for each call.
 */
record Grouping(List<DataType> inputTypes, List<Integer> keys, List<AggregateCall> calls) {
  List<DataType> keyTypes() {
    return Columns.pick(inputTypes, keys);
  }

  List<DataType> resultTypes() {
    return Columns.concat(keyTypes(), calls.stream().map(AggregateCall::type).toList());
  }

  List<String> resultNames(List<String> inputNames) {
    return Columns.concat(Columns.pick(inputNames, keys), callNames(inputNames));
  }

  /** As in {@code ": count(*), sum(n)"}, or nothing if there are no calls. */
  String describeCalls(List<String> inputNames) {
    return calls.isEmpty() ? "" : ": " + String.join(", ", callNames(inputNames));
  }

  private List<String> callNames(List<String> inputNames) {
    return calls.stream().map(call -> call.describe(inputNames)).toList();
  }
}
