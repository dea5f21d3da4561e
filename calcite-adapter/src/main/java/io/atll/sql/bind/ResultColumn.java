package io.atll.sql.bind;

import io.atll.sql.catalog.Column;
import io.atll.sql.catalog.QualifiedName;
import io.atll.sql.type.DataType;
import org.jspecify.annotations.Nullable;

/**
 * A column of a statement's result.
 *
 * @param label the alias, else the column's name as it was declared, else the expression's text
 * @param origin null for a computed column
 */
public record ResultColumn(String label, DataType type, boolean nullable, @Nullable Origin origin) {
  /** The column of a table or view that a result column shows unchanged. */
  public record Origin(QualifiedName relation, Column column) {}
}
