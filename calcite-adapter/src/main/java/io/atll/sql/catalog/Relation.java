package io.atll.sql.catalog;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Something that a query can select from. */
public sealed interface Relation permits Table, View, VirtualTable {
  QualifiedName name();

  /** The visible columns, in order. */
  List<Column> columns();

  /** What COMMENT ON said of it, or the description of a built-in table. */
  @Nullable String comment();

  /** The position of a visible column, or -1 if there is none of that name. */
  default int positionOf(String columnName) {
    List<Column> columns = columns();
    for (int position = 0; position < columns.size(); position++) {
      if (Names.match(columns.get(position).name(), columnName)) {
        return position;
      }
    }
    return -1;
  }
}
