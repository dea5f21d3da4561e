package io.atll.sql.table;

import io.atll.sql.catalog.Column;
import io.atll.sql.catalog.Index;
import io.atll.sql.catalog.Table;
import io.atll.sql.row.Field;
import io.atll.sql.row.KeyColumn;
import io.atll.sql.row.KeyFormat;
import io.atll.sql.row.RowFormat;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The formats in which a table's rows and index entries are stored. Immutable. */
public final class TableLayout {
  private final Table table;
  private final List<IndexLayout> indexes = new ArrayList<>();
  private final RowFormat values;

  public TableLayout(Table table) {
    this.table = table;
    List<KeyColumn> primaryKey = keyColumns(table, table.primaryIndex());
    for (Index index : table.indexes()) {
      KeyFormat format = new KeyFormat(index.id(), keyColumns(table, index), primaryKey);
      indexes.add(new IndexLayout(index, format));
    }
    this.values = new RowFormat(fields(table));
  }

  public Table table() {
    return table;
  }

  public IndexLayout primary() {
    return indexes.get(0);
  }

  /** The layout of one of the table's indexes. */
  public IndexLayout index(Index index) {
    return indexes.get(table.indexes().indexOf(index));
  }

  /** The primary index, and then the others. */
  List<IndexLayout> indexes() {
    return indexes;
  }

  RowFormat values() {
    return values;
  }

  /** The whole row that an entry of the primary index holds. */
  @Nullable Object[] decode(byte[] key, byte[] value) {
    @Nullable Object[] row = new Object[table.width()];
    primary().format().decode(key, row);
    values.decode(value, row);
    return row;
  }

  private static List<KeyColumn> keyColumns(Table table, Index index) {
    return index.parts().stream()
        .map(
            part ->
                new KeyColumn(part.column(), table.column(part.column()).type(), part.descending()))
        .toList();
  }

  /** A field's number is its column's id, less the key columns before it, which have no field. */
  private static List<Field> fields(Table table) {
    List<Integer> key = table.primaryIndex().columns();
    List<Field> fields = new ArrayList<>();
    int keyColumns = 0;
    for (int position = 0; position < table.columns().size(); position++) {
      Column column = table.column(position);
      if (key.contains(position)) {
        keyColumns++;
      } else {
        fields.add(new Field(position, column.id() - keyColumns, column.type(), column.backfill()));
      }
    }
    return fields;
  }
}
