package io.atll.sql.function;

import io.atll.sql.type.DataType;
import io.atll.sql.type.JsonTree;
import io.atll.sql.type.Values;
import org.jspecify.annotations.Nullable;

/** SQL values as JSON. */
public final class Json {
  static final JsonTree NULL = new JsonTree.Word("null");

  private Json() {}

  /** The JSON text of a value. One of type JSON stands for itself; other text is quoted. */
  public static String encode(@Nullable Object value, DataType type) {
    return toTree(value, type).text();
  }

  static JsonTree toTree(@Nullable Object value, DataType type) {
    if (value == null) {
      return NULL;
    } else if (type.equals(DataType.JSON)) {
      return JsonTree.parse((String) value);
    }
    Checks.quotable(value);
    boolean bare =
        value instanceof Boolean
            || (value instanceof Number number && Double.isFinite(number.doubleValue()));
    return bare ? new JsonTree.Word(Values.text(value)) : new JsonTree.Text(Values.text(value));
  }
}
