package io.atll.sql.parse;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A constraint as declared, on a column or on the table. */
public sealed interface ConstraintDefinition {
  /** The name after {@code CONSTRAINT}, if there is one. */
  @Nullable Name name();

  /** {@code PRIMARY KEY}. */
  record PrimaryKey(@Nullable Name name, List<KeyPart> columns) implements ConstraintDefinition {}

  /** {@code UNIQUE}. */
  record Unique(@Nullable Name name, List<KeyPart> columns) implements ConstraintDefinition {}

  /** {@code CHECK}. */
  record Check(@Nullable Name name, Fragment condition) implements ConstraintDefinition {}

  /**
   * {@code FOREIGN KEY} and {@code REFERENCES}.
   *
   * @param parentColumns empty for the parent's primary key
   */
  record ForeignKey(
      @Nullable Name name,
      List<Name> columns,
      ObjectName parent,
      List<Name> parentColumns,
      Action onDelete,
      Action onUpdate)
      implements ConstraintDefinition {}

  /** What happens to a child row when its parent goes or changes its key. */
  enum Action {
    NO_ACTION,
    RESTRICT,
    CASCADE,
    SET_NULL,
    SET_DEFAULT
  }
}
