package io.atll.sql.exec;

import io.atll.sql.expression.Correlation;
import io.atll.sql.expression.Expression;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Hands a value of an outer row to an inner plan, which reads it as a {@link Correlation}. */
public record Binding(int slot, Expression value) {
  public static List<Expression> values(List<Binding> bindings) {
    return bindings.stream().map(Binding::value).toList();
  }

  /** Fills each binding's slot with the value at its position. */
  public static void set(List<Binding> bindings, @Nullable Object[] values, Execution execution) {
    for (int i = 0; i < bindings.size(); i++) {
      execution.setCorrelation(bindings.get(i).slot, values[i]);
    }
  }

  /** As in {@code " with outer0 = id"}, or nothing if there are no bindings. */
  public static String describe(List<Binding> bindings, List<String> names) {
    StringJoiner text = new StringJoiner(", ", " with ", "").setEmptyValue("");
    for (Binding binding : bindings) {
      String inner = new Correlation(binding.slot, binding.value.type()).describe(names);
      text.add(inner + " = " + binding.value.describe(names));
    }
    return text.toString();
  }
}
