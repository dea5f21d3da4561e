package io.atll.sql.catalog;

import io.atll.sql.type.DataType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A built-in action in the schema {@code sys}, which says in one text value what it did. */
public interface Routine {
  /** A parameter. Optional ones come last. */
  record Parameter(String name, DataType type, boolean optional) {}

  /** The name within {@code sys}, in lower case. */
  String name();

  /** One sentence on what the routine does. */
  String description();

  List<Parameter> parameters();

  /**
   * Runs the routine.
   *
   * @param arguments boxed values of the parameters' types, as many as the call gave
   */
  String call(SystemContext context, List<@Nullable Object> arguments);
}
