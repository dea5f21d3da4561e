package io.atll.sql.information;

import io.atll.sql.catalog.QualifiedName;
import io.atll.sql.catalog.Schema;
import io.atll.sql.catalog.SystemContext;
import io.atll.sql.catalog.SystemTable;
import io.atll.sql.catalog.VirtualTable;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** The tables of this package. There are no catalogs, so every {@code *_catalog} column is NULL. */
public final class InformationSchema {
  private InformationSchema() {}

  /** Those of INFORMATION_SCHEMA, and {@code sys.definitions}. */
  public static List<VirtualTable> tables() {
    return Stream.of(ObjectTables.all(), ConstraintTables.all(), List.of(Definitions.table()))
        .<VirtualTable>flatMap(List::stream)
        .toList();
  }

  static <T> SystemTable<T> table(
      String name, String description, Function<SystemContext, List<T>> source) {
    return new SystemTable<>(
        new QualifiedName(Schema.INFORMATION_SCHEMA, name), description, source);
  }

  /** Adds the three columns that name an object: its catalog, schema and name. */
  static <T> SystemTable<T> named(
      SystemTable<T> table, String prefix, Function<T, QualifiedName> name) {
    return table
        .text(prefix + "_catalog", item -> null)
        .text(prefix + "_schema", item -> name.apply(item).schema())
        .text(prefix + "_name", item -> name.apply(item).name());
  }

  static String yesOrNo(boolean value) {
    return value ? "YES" : "NO";
  }
}
