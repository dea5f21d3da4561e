package io.atll.jdbc.metadata;

import io.atll.sql.catalog.Catalog;
import io.atll.sql.catalog.Relation;
import io.atll.sql.catalog.Table;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The objects that a metadata call names by catalog, schema and name. */
public record Scope(NameFilter schemas, NameFilter names) {
  public static final Scope ALL = new Scope(NameFilter.ALL, NameFilter.ALL);

  public static Scope like(
      @Nullable String catalog, @Nullable String schema, @Nullable String name) {
    return new Scope(within(catalog, NameFilter.like(schema)), NameFilter.like(name));
  }

  public static Scope exact(
      @Nullable String catalog, @Nullable String schema, @Nullable String name) {
    // DBeaver passes % for "every table", even where JDBC takes an exact name.
    return new Scope(
        within(catalog, NameFilter.exact(schema)),
        "%".equals(name) ? NameFilter.ALL : NameFilter.exact(name));
  }

  boolean contains(String schema, String name) {
    return schemas.matches(schema) && names.matches(name);
  }

  boolean contains(Relation relation) {
    return contains(relation.name().schema(), relation.name().name());
  }

  List<Relation> relations(Catalog catalog) {
    return catalog.relations().stream().filter(this::contains).toList();
  }

  List<Table> tables(Catalog catalog) {
    return catalog.tables().stream().filter(this::contains).toList();
  }

  /** There are no catalogs, so naming one selects nothing. */
  private static NameFilter within(@Nullable String catalog, NameFilter schemas) {
    return catalog == null || catalog.isEmpty() || catalog.equals("%") ? schemas : name -> false;
  }
}
