package io.atll.sql.function;

import io.atll.sql.expression.Cast;
import io.atll.sql.expression.Expression;
import io.atll.sql.type.DataType;
import java.util.ArrayList;
import java.util.List;

/** A built-in function's name, and the overloads that share it. */
public final class Builtin {
  /** Makes the call, from arguments that have been converted to fit its signature. */
  @FunctionalInterface
  interface Binder {
    Expression bind(String name, List<Expression> arguments);
  }

  private final String name;
  private final List<Signature> signatures = new ArrayList<>();
  private final List<Binder> binders = new ArrayList<>();

  Builtin(String name) {
    this.name = name;
  }

  void addOverload(Signature signature, Binder binder) {
    signatures.add(signature);
    binders.add(binder);
  }

  /** The name, in lower case. */
  public String name() {
    return name;
  }

  /** A call of the overload that fits the arguments best. */
  public Expression bind(List<Expression> arguments) {
    List<DataType> types = arguments.stream().map(Expression::type).toList();
    int best = Signature.choose(name, signatures, types);
    List<Expression> converted = new ArrayList<>(arguments.size());
    for (int i = 0; i < arguments.size(); i++) {
      converted.add(Cast.of(arguments.get(i), signatures.get(best).parameterType(i, types.get(i))));
    }
    return binders.get(best).bind(name, converted);
  }
}
