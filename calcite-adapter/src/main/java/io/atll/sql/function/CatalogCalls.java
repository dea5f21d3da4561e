package io.atll.sql.function;

import io.atll.sql.catalog.Routine;
import io.atll.sql.catalog.Sequence;
import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.expression.Arguments;
import io.atll.sql.expression.Call;
import io.atll.sql.expression.Cast;
import io.atll.sql.expression.Expression;
import io.atll.sql.type.DataType;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Calls of what the catalog holds: sequences and routines. They run once for each row. */
public final class CatalogCalls {
  private CatalogCalls() {}

  public static Expression nextValue(Sequence sequence) {
    return sequenceCall("nextval", sequence, a -> a.context().nextValue(sequence));
  }

  public static Expression currentValue(Sequence sequence) {
    return sequenceCall("currval", sequence, a -> a.context().currentValue(sequence));
  }

  public static Expression routine(Routine routine, List<Expression> arguments) {
    String name = "sys." + routine.name();
    List<Routine.Parameter> parameters = routine.parameters();
    if (arguments.size() > parameters.size()
        || (arguments.size() < parameters.size() && !parameters.get(arguments.size()).optional())) {
      String expected =
          parameters.stream()
              .map(each -> each.optional() ? "[" + each.name() + "]" : each.name())
              .collect(Collectors.joining(", "));
      throw new SqlError(
          SqlState.UNKNOWN_FUNCTION,
          "Wrong number of arguments for " + name + "(" + expected + ")");
    }
    List<Expression> converted = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      converted.add(Cast.of(arguments.get(i), parameters.get(i).type()));
    }
    return new Call(name, DataType.VARCHAR, converted, Call.Mode.VOLATILE, a -> run(routine, a));
  }

  private static String run(Routine routine, Arguments arguments) {
    List<@Nullable Object> values = new ArrayList<>();
    for (int i = 0; i < arguments.count(); i++) {
      values.add(arguments.nullable(i));
    }
    return arguments.context().call(routine, values);
  }

  private static Expression sequenceCall(String name, Sequence sequence, Call.Body body) {
    return new Call(name, DataType.BIGINT, List.of(), Call.Mode.VOLATILE, body) {
      @Override
      public String describe(List<String> inputNames) {
        return name + "('" + sequence.name() + "')";
      }
    };
  }
}
