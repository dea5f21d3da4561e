package io.atll.sql.function;

import io.atll.sql.expression.Call;
import io.atll.sql.type.DataType;
import java.util.Map;
import java.util.TreeMap;

/**
 * Collects the functions of one category. A declaration gives names separated by spaces, then a
 * {@link Signature}.
 */
final class Registry {
  private final Map<String, Builtin> builtins = new TreeMap<>();

  /** A function that gives NULL if any argument is NULL. */
  void strict(String names, String signature, DataType result, Call.Body body) {
    add(names, signature, result, Call.Mode.STRICT, body);
  }

  /** A function whose body sees NULL arguments. */
  void lenient(String names, String signature, DataType result, Call.Body body) {
    add(names, signature, result, Call.Mode.LENIENT, body);
  }

  /** A function that gives a new value each time. */
  void changing(String names, String signature, DataType result, Call.Body body) {
    add(names, signature, result, Call.Mode.VOLATILE, body);
  }

  /** A function whose type or implementation depends on its arguments. */
  void custom(String names, String signature, Builtin.Binder binder) {
    Signature parsed = new Signature(signature);
    for (String name : names.split(" ", -1)) {
      builtins.computeIfAbsent(name, Builtin::new).addOverload(parsed, binder);
    }
  }

  Map<String, Builtin> builtins() {
    return builtins;
  }

  private void add(
      String names, String signature, DataType result, Call.Mode mode, Call.Body body) {
    custom(names, signature, (name, arguments) -> new Call(name, result, arguments, mode, body));
  }
}
