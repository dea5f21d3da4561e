package io.atll.sql.bind;

import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.parser.SqlParserPos;

/** A column that a {@code *} stands for. It needs no lookup, and its name may not be unique. */
final class FieldName extends SqlIdentifier {
  final Field field;

  FieldName(Field field, SqlParserPos position) {
    super(field.name(), position);
    this.field = field;
  }
}
