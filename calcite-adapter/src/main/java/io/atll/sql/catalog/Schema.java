package io.atll.sql.catalog;

import org.jspecify.annotations.Nullable;

/** A name space for tables, views, indexes and sequences. */
public record Schema(long id, String name, @Nullable String comment) implements Definition {
  public static final String PUBLIC = "public";
  public static final String SYS = "sys";
  public static final String INFORMATION_SCHEMA = "information_schema";

  /** Whether the schema holds built-in objects only. */
  public boolean isSystem() {
    return name.equals(SYS) || name.equals(INFORMATION_SCHEMA);
  }

  @Override
  public String title() {
    return "schema " + name;
  }
}
