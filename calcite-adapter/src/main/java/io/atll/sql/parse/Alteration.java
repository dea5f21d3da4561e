package io.atll.sql.parse;

import io.atll.sql.type.DataType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One action of {@code ALTER TABLE}. */
public sealed interface Alteration {
  /** {@code ADD [COLUMN]}, with the constraints declared on the column. */
  record AddColumn(
      ColumnDefinition column, List<ConstraintDefinition> constraints, boolean ifNotExists)
      implements Alteration {}

  /** {@code DROP [COLUMN]}. */
  record DropColumn(Name column, boolean ifExists, boolean cascade) implements Alteration {}

  /** {@code RENAME [COLUMN] a TO b} and {@code ALTER [COLUMN] a RENAME TO b}. */
  record RenameColumn(Name column, Name newName) implements Alteration {}

  /** {@code ALTER [COLUMN] a SET DEFAULT}, or {@code DROP DEFAULT} when the value is null. */
  record SetDefault(Name column, @Nullable Fragment value) implements Alteration {}

  /** {@code ALTER [COLUMN] a SET NOT NULL} and {@code DROP NOT NULL}. */
  record SetNotNull(Name column, boolean notNull) implements Alteration {}

  /** {@code ALTER [COLUMN] a [SET DATA] TYPE}. */
  record SetType(Name column, DataType type) implements Alteration {}

  /** {@code ALTER [COLUMN] a RESTART [WITH n]}, on an identity column. */
  record RestartIdentity(Name column, @Nullable Long next) implements Alteration {}

  /** {@code ADD [CONSTRAINT name] ...}. */
  record AddConstraint(ConstraintDefinition constraint) implements Alteration {}

  /** {@code DROP CONSTRAINT name}, or {@code DROP PRIMARY KEY} when the name is null. */
  record DropConstraint(@Nullable Name name, boolean ifExists, boolean cascade)
      implements Alteration {}

  /** {@code RENAME CONSTRAINT a TO b}. */
  record RenameConstraint(Name name, Name newName) implements Alteration {}

  /** {@code ALTER [COLUMN] a ADD GENERATED ...}, or {@code DROP IDENTITY} when it is null. */
  record SetIdentity(Name column, ColumnDefinition.@Nullable Identity identity)
      implements Alteration {}

  /** {@code RENAME TO}. */
  record RenameTable(Name newName) implements Alteration {}
}
