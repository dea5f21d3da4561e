package io.atll.sql.parse;

import io.atll.sql.type.DataType;
import org.jspecify.annotations.Nullable;

/** A column as declared. Keys, checks and references on it become {@link ConstraintDefinition}s. */
public record ColumnDefinition(
    Name name,
    DataType type,
    boolean notNull,
    @Nullable Fragment defaultValue,
    @Nullable Identity identity) {

  /**
   * {@code GENERATED ... AS IDENTITY}. {@code AUTOINCREMENT}, {@code AUTO_INCREMENT} and the {@code
   * SERIAL} types mean {@code BY DEFAULT}.
   */
  public record Identity(boolean always, SequenceOptions options) {
    public static final Identity BY_DEFAULT = new Identity(false, SequenceOptions.NONE);
  }
}
