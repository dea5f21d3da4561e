package io.atll.sql.bind;

import io.atll.sql.catalog.Column;
import io.atll.sql.dialect.RexCalls;
import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.type.DataType;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexNode;

/** The types of a statement's parameters: as given, and as their places suggest. */
final class Parameters {
  private final List<DataType> given;
  private final Map<Integer, DataType> suggested = new HashMap<>();
  private final Map<Integer, Column> stored = new HashMap<>();

  Parameters(List<DataType> given) {
    this.given = given;
  }

  RexNode bind(int index) {
    if (index >= given.size()) {
      throw new SqlError(SqlState.PARAMETER_NOT_SET, "Parameter " + (index + 1) + " has no value");
    }
    return RexCalls.parameter(index, given.get(index));
  }

  /** A parameter that is the whole of a value to store takes the column's type. */
  RexNode bindStored(int index, Column column) {
    stored.put(index, column);
    suggested.put(index, column.type());
    return RexCalls.parameter(index, column.type());
  }

  /** Notes the type that a value meets, if the value is a parameter. */
  void suggest(RexNode value, DataType type) {
    if (value instanceof RexDynamicParam parameter && !type.equals(DataType.NULL)) {
      suggested.putIfAbsent(parameter.getIndex(), type);
    }
  }

  DataType suggested(int index) {
    return suggested.getOrDefault(index, DataType.VARCHAR);
  }

  Map<Integer, Column> stored() {
    return stored;
  }
}
