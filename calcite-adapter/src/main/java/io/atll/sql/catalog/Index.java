package io.atll.sql.catalog;

import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * An ordering of a table's rows, stored under a key prefix of its own. The primary index holds the
 * rows; any other holds its columns and the primary key, by which entries with equal columns are
 * ordered. Null sorts lowest, so last in a descending part, and never violates uniqueness.
 *
 * @param id the key prefix; it changes when the entries are rebuilt, as by TRUNCATE
 * @param name also the name of the constraint, for a primary key or a unique constraint
 */
public record Index(long id, String name, Kind kind, List<Part> parts) {
  /** How the index came to be. */
  public enum Kind {
    PRIMARY_KEY,
    /** The primary index of a table that declares no key. */
    ROW_ID,
    UNIQUE_CONSTRAINT,
    UNIQUE_INDEX,
    PLAIN
  }

  /** One column of the key, by its position in the table's row. */
  public record Part(int column, boolean descending) {}

  public Index {
    parts = List.copyOf(parts);
  }

  public boolean isPrimary() {
    return kind == Kind.PRIMARY_KEY || kind == Kind.ROW_ID;
  }

  /** Whether CREATE INDEX made it, and not a constraint. */
  public boolean isStandalone() {
    return kind == Kind.UNIQUE_INDEX || kind == Kind.PLAIN;
  }

  public boolean isUnique() {
    return kind != Kind.PLAIN;
  }

  /** The positions of the key's columns in the table's row, in key order. */
  public List<Integer> columns() {
    return parts.stream().map(Part::column).toList();
  }

  public Index renumber(IntUnaryOperator move) {
    return new Index(
        id,
        name,
        kind,
        parts.stream()
            .map(part -> new Part(move.applyAsInt(part.column()), part.descending()))
            .toList());
  }

  public Index withId(long newId) {
    return new Index(newId, name, kind, parts);
  }

  public Index withName(String newName) {
    return new Index(id, newName, kind, parts);
  }
}
