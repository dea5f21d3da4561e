package io.atll.sql.catalog;

/** The name of an object in a schema, spelled as it was declared. */
public record QualifiedName(String schema, String name) {
  /** The name as SQL, with both parts quoted. */
  public String toSql() {
    return Names.quote(schema) + '.' + Names.quote(name);
  }

  /** The form that all spellings of the name share. */
  public String folded() {
    return Names.fold(toSql());
  }

  /** The name for messages, which leaves out the default schema. */
  @Override
  public String toString() {
    return schema.equals(Schema.PUBLIC) ? name : schema + '.' + name;
  }
}
