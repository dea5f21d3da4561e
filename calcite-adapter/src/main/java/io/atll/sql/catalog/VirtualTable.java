package io.atll.sql.catalog;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A read-only table whose rows are computed from the database's state. Holds no state itself. */
public non-sealed interface VirtualTable extends Relation {
  /** One sentence on what a row is. */
  String description();

  @Override
  default String comment() {
    return description();
  }

  /** The rows as of now, as boxed values of the columns' types. */
  List<@Nullable Object[]> rows(SystemContext context);
}
