package io.atll.sql.exec.aggregate;

import io.atll.engine.api.Limits;
import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.function.Json;
import io.atll.sql.type.DataType;
import io.atll.sql.vector.Batch;
import io.atll.sql.vector.Vector;

/** The aggregates that join their values into one text: STRING_AGG, its kin, and those of JSON. */
final class Concatenation implements Fold {
  /** Keeps one value from taking the heap; none that is longer could be stored either. */
  private static final long LONGEST =
      Math.min(Limits.MAX_VALUE_BYTES, Runtime.getRuntime().maxMemory() / 12);

  private final AggregateFunction function;
  private final StringBuilder text = new StringBuilder();
  private boolean started;

  Concatenation(AggregateFunction function) {
    this.function = function;
  }

  @Override
  public void add(Batch arguments, int position) {
    if (started) {
      text.append(separator(arguments, position));
    }
    started = true;
    if (function == AggregateFunction.JSON_OBJECTAGG) {
      Object key = arguments.column(0).get(position);
      if (key == null) {
        throw new SqlError(SqlState.NULL_NOT_ALLOWED, "The key of a JSON object cannot be NULL");
      }
      text.append(Json.encode(key, DataType.VARCHAR)).append(':');
    }
    Vector values = arguments.column(function.isJson() ? arguments.width() - 1 : 0);
    Object value = values.get(position);
    text.append(function.isJson() ? Json.encode(value, values.type()) : value);
    if (text.length() > LONGEST) {
      throw new SqlError(
          SqlState.LIMIT_EXCEEDED, "An aggregated text is longer than " + LONGEST + " characters");
    }
  }

  @Override
  public String result() {
    return switch (function) {
      case JSON_ARRAYAGG -> "[" + text + "]";
      case JSON_OBJECTAGG -> "{" + text + "}";
      default -> text.toString();
    };
  }

  private Object separator(Batch arguments, int position) {
    if (arguments.width() == 1 || function.isJson()) {
      return function == AggregateFunction.LISTAGG ? "" : ",";
    }
    Object given = arguments.column(1).get(position);
    return given == null ? "" : given;
  }
}
