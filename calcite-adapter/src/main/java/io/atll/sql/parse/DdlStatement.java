package io.atll.sql.parse;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement that changes the catalog. */
public sealed interface DdlStatement extends Statement {
  /** {@code CREATE SCHEMA}. */
  record CreateSchema(Name name, boolean ifNotExists) implements DdlStatement {}

  /**
   * {@code CREATE TABLE}.
   *
   * @param constraints all of them in the order written, those declared on a column included
   */
  record CreateTable(
      ObjectName name,
      boolean ifNotExists,
      List<ColumnDefinition> columns,
      List<ConstraintDefinition> constraints)
      implements DdlStatement {}

  /**
   * {@code CREATE TABLE ... AS query [WITH [NO] DATA]}.
   *
   * @param columns empty when the query's labels name the columns
   */
  record CreateTableAs(
      ObjectName name, boolean ifNotExists, List<Name> columns, Fragment query, boolean withData)
      implements DdlStatement {}

  /**
   * {@code CREATE [OR REPLACE] VIEW}.
   *
   * @param columns empty when the query's labels name the columns
   */
  record CreateView(
      ObjectName name, boolean orReplace, boolean ifNotExists, List<Name> columns, Fragment query)
      implements DdlStatement {}

  /** {@code CREATE [UNIQUE] INDEX}; the name may be left out. */
  record CreateIndex(
      @Nullable ObjectName name,
      boolean ifNotExists,
      boolean unique,
      ObjectName table,
      List<KeyPart> columns)
      implements DdlStatement {}

  /** {@code CREATE SEQUENCE}. */
  record CreateSequence(ObjectName name, boolean ifNotExists, SequenceOptions options)
      implements DdlStatement {}

  /** {@code ALTER SEQUENCE}. */
  record AlterSequence(ObjectName name, boolean ifExists, SequenceOptions options)
      implements DdlStatement {}

  /** {@code ALTER TABLE} or {@code ALTER VIEW ... RENAME TO}, with its actions in order. */
  record AlterTable(ObjectName name, boolean ifExists, List<Alteration> alterations)
      implements DdlStatement {}

  /** {@code DROP}. A schema's name is {@link ObjectName#name()}. */
  record Drop(ObjectKind kind, List<ObjectName> names, boolean ifExists, boolean cascade)
      implements DdlStatement {}

  /** {@code TRUNCATE [TABLE] names [RESTART IDENTITY] [CASCADE]}. */
  record Truncate(List<ObjectName> tables, boolean restartIdentity, boolean cascade)
      implements DdlStatement {}

  /** {@code ANALYZE}; with no tables, all of them. */
  record Analyze(List<ObjectName> tables) implements DdlStatement {}

  /**
   * {@code COMMENT ON}. With a column, the kind is TABLE, though the name may be a view's.
   *
   * @param text null to remove the comment
   */
  record Comment(ObjectKind kind, ObjectName name, @Nullable Name column, @Nullable String text)
      implements DdlStatement {}

  /** What a statement names. */
  enum ObjectKind {
    SCHEMA,
    TABLE,
    VIEW,
    INDEX,
    SEQUENCE
  }
}
