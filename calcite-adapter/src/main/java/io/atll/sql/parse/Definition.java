package io.atll.sql.parse;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement that changes the catalog. */
public sealed interface Definition extends Statement {
  /** {@code CREATE SCHEMA}. */
  record CreateSchema(Name name, boolean ifNotExists) implements Definition {}

  /**
   * {@code CREATE TABLE}.
   *
   * @param constraints all of them in the order written, those declared on a column included
   */
  record CreateTable(
      QualifiedName name,
      boolean ifNotExists,
      List<ColumnDefinition> columns,
      List<ConstraintDefinition> constraints)
      implements Definition {}

  /**
   * {@code CREATE TABLE ... AS query [WITH [NO] DATA]}.
   *
   * @param columns empty when the query's labels name the columns
   */
  record CreateTableAs(
      QualifiedName name, boolean ifNotExists, List<Name> columns, Fragment query, boolean withData)
      implements Definition {}

  /**
   * {@code CREATE [OR REPLACE] VIEW}.
   *
   * @param columns empty when the query's labels name the columns
   */
  record CreateView(
      QualifiedName name,
      boolean orReplace,
      boolean ifNotExists,
      List<Name> columns,
      Fragment query)
      implements Definition {}

  /** {@code CREATE [UNIQUE] INDEX}; the name may be left out. */
  record CreateIndex(
      @Nullable QualifiedName name,
      boolean ifNotExists,
      boolean unique,
      QualifiedName table,
      List<KeyPart> columns)
      implements Definition {}

  /** {@code CREATE SEQUENCE}. */
  record CreateSequence(QualifiedName name, boolean ifNotExists, SequenceOptions options)
      implements Definition {}

  /** {@code ALTER SEQUENCE}. */
  record AlterSequence(QualifiedName name, boolean ifExists, SequenceOptions options)
      implements Definition {}

  /** {@code ALTER TABLE}, with its actions in order. */
  record AlterTable(QualifiedName name, boolean ifExists, List<Alteration> alterations)
      implements Definition {}

  /** {@code DROP}. A schema's name is {@link QualifiedName#name()}. */
  record Drop(ObjectKind kind, List<QualifiedName> names, boolean ifExists, boolean cascade)
      implements Definition {}

  /** {@code TRUNCATE [TABLE] names [RESTART IDENTITY] [CASCADE]}. */
  record Truncate(List<QualifiedName> tables, boolean restartIdentity, boolean cascade)
      implements Definition {}

  /** {@code ANALYZE}; with no tables, all of them. */
  record Analyze(List<QualifiedName> tables) implements Definition {}

  /** What {@link Drop} drops. */
  enum ObjectKind {
    SCHEMA,
    TABLE,
    VIEW,
    INDEX,
    SEQUENCE
  }
}
