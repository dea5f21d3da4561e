package io.atll.sql.catalog;

import io.atll.sql.type.DataType;
import org.jspecify.annotations.Nullable;

/**
 * A column of a table, view or built-in table.
 *
 * @param id unique in a stored table and never used again, so it outlives changes of position
 * @param defaultSql the expression that fills the column when an insert gives no value
 * @param identity if present, fills the column in place of a default
 * @param backfill the column's value in rows that were written before it was added
 */
public record Column(
    int id,
    String name,
    DataType type,
    boolean nullable,
    @Nullable String defaultSql,
    @Nullable Identity identity,
    @Nullable Object backfill,
    @Nullable String comment) {

  /**
   * Ties a column to the sequence that numbers it.
   *
   * @param always whether statements are refused that give the column a value of their own
   */
  public record Identity(long sequenceId, boolean always) {}

  /** A column of a view or of a built-in table. */
  public static Column of(String name, DataType type, boolean nullable) {
    return new Column(0, name, type, nullable, null, null, null, null);
  }

  public Column withName(String newName) {
    return new Column(id, newName, type, nullable, defaultSql, identity, backfill, comment);
  }

  public Column withType(DataType newType) {
    return new Column(id, name, newType, nullable, defaultSql, identity, backfill, comment);
  }

  public Column withNullable(boolean allowsNull) {
    return new Column(id, name, type, allowsNull, defaultSql, identity, backfill, comment);
  }

  public Column withDefault(@Nullable String sql) {
    return new Column(id, name, type, nullable, sql, identity, backfill, comment);
  }

  public Column withIdentity(@Nullable Identity newIdentity) {
    return new Column(id, name, type, nullable, defaultSql, newIdentity, backfill, comment);
  }

  public Column withBackfill(@Nullable Object value) {
    return new Column(id, name, type, nullable, defaultSql, identity, value, comment);
  }

  public Column withComment(@Nullable String text) {
    return new Column(id, name, type, nullable, defaultSql, identity, backfill, text);
  }
}
