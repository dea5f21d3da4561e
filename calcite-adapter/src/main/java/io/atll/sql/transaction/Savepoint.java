package io.atll.sql.transaction;

import io.atll.sql.catalog.CatalogChanges;

/** A state that its transaction can return to. */
public final class Savepoint {
  final String name;
  final long mark;
  final CatalogChanges changes;

  Savepoint(String name, long mark, CatalogChanges changes) {
    this.name = name;
    this.mark = mark;
    this.changes = changes;
  }
}
