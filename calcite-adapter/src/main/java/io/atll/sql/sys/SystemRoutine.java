package io.atll.sql.sys;

import io.atll.engine.compaction.Compactor;
import io.atll.engine.option.OptionException;
import io.atll.sql.catalog.Routine;
import io.atll.sql.catalog.SystemContext;
import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.type.DataType;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A routine of {@code sys}. None of them takes NULL. */
record SystemRoutine(
    String name, String description, List<Parameter> parameters, Function<Call, String> body)
    implements Routine {

  /** One run of a routine. */
  record Call(SystemContext context, List<Object> arguments) {
    String text(int position) {
      return (String) arguments.get(position);
    }

    long number(int position) {
      return (Long) arguments.get(position);
    }

    /** Compaction, for a routine that changes it: a read-only connection is refused. */
    Compactor steer() {
      context.checkWritable();
      return context.engine().compaction();
    }
  }

  SystemRoutine(
      String name, String description, Function<Call, String> body, Parameter... parameters) {
    this(name, description, List.of(parameters), body);
  }

  static Parameter text(String name) {
    return new Parameter(name, DataType.VARCHAR, false);
  }

  static Parameter number(String name) {
    return new Parameter(name, DataType.BIGINT, false);
  }

  @Override
  public String call(SystemContext context, List<@Nullable Object> arguments) {
    List<Object> present = new ArrayList<>();
    for (Object argument : arguments) {
      if (argument == null) {
        throw new SqlError(
            SqlState.NULL_NOT_ALLOWED,
            "The argument '"
                + parameters.get(present.size()).name()
                + "' of sys."
                + name
                + " cannot be NULL");
      }
      present.add(argument);
    }
    try {
      return body.apply(new Call(context, present));
    } catch (OptionException e) {
      throw new SqlError(SqlState.INVALID_ARGUMENT, "sys." + name + ": " + e.getMessage(), e);
    }
  }
}
