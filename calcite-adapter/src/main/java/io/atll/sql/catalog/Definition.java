package io.atll.sql.catalog;

/** Something that the catalog stores, as one row in the engine. */
public sealed interface Definition permits Schema, Table, View, Sequence {
  /** Unique in the database, kept through renames, and never used again. */
  long id();

  /** The kind and name, for messages. */
  String title();
}
