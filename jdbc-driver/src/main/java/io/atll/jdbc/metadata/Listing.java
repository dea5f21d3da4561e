package io.atll.jdbc.metadata;

import io.atll.sql.catalog.Column;
import io.atll.sql.type.DataType;
import io.atll.sql.type.Values;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The columns and rows of one metadata result. */
public final class Listing {
  private final List<Column> columns = new ArrayList<>();
  private final List<@Nullable Object[]> rows = new ArrayList<>();

  /**
   * Makes a listing with no rows.
   *
   * @param header column names between spaces; each is text, unless it ends in {@code :short},
   *     {@code :int}, {@code :long} or {@code :boolean}
   */
  public Listing(String header) {
    for (String column : header.strip().split("\\s+", -1)) {
      int colon = column.indexOf(':');
      columns.add(
          colon < 0
              ? Column.of(column, DataType.VARCHAR, true)
              : Column.of(column.substring(0, colon), type(column.substring(colon + 1)), true));
    }
  }

  public List<Column> columns() {
    return columns;
  }

  public List<@Nullable Object[]> rows() {
    return rows;
  }

  /** Adds a row. Integers may be of any class. */
  void add(@Nullable Object... cells) {
    if (cells.length != columns.size()) {
      throw new IllegalArgumentException(
          cells.length + " cells for " + columns.size() + " columns");
    }
    for (int i = 0; i < cells.length; i++) {
      if (cells[i] instanceof Number number) {
        cells[i] = number.longValue();
      }
    }
    rows.add(cells);
  }

  /** Sorts by the named columns, keeping the order of rows that tie. */
  Listing sortedBy(String... names) {
    List<String> all = columns.stream().map(Column::name).toList();
    for (int i = names.length - 1; i >= 0; i--) {
      int position = all.indexOf(names[i]);
      rows.sort((left, right) -> Values.compare(left[position], right[position]));
    }
    return this;
  }

  private static DataType type(String name) {
    return switch (name) {
      case "short" -> DataType.SMALLINT;
      case "int" -> DataType.INTEGER;
      case "long" -> DataType.BIGINT;
      case "boolean" -> DataType.BOOLEAN;
      default -> throw new IllegalArgumentException(name);
    };
  }
}
