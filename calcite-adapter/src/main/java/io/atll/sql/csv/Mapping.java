package io.atll.sql.csv;

import io.atll.sql.catalog.Column;
import io.atll.sql.catalog.Names;
import io.atll.sql.catalog.Relation;
import io.atll.sql.error.SqlState;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Which column of the file fills which column of the table.
 *
 * @param ignored headings that name no column
 * @param absent columns that no heading names, which take their defaults
 */
record Mapping(List<Field> fields, List<String> ignored, List<String> absent) {
  static Mapping toNewTable(CsvTable source) {
    List<Field> fields = new ArrayList<>();
    for (int index : source.wantedColumns()) {
      fields.add(new Field(source, index, null));
    }
    return new Mapping(distinct(source, fields), List.of(), List.of());
  }

  /** Maps by heading, or by position if there is no header. */
  static Mapping toTable(CsvTable source, Relation table) {
    List<Field> fields = new ArrayList<>();
    List<String> ignored = new ArrayList<>();
    List<Column> absent = new ArrayList<>(table.columns());
    for (int index : source.wantedColumns()) {
      Column column =
          source.layout.hasHeader()
              ? find(table, source.heading(index))
              : absent.stream().findFirst().orElse(null);
      if (column == null) {
        ignored.add(source.name(index));
      } else {
        fields.add(new Field(source, index, column));
        absent.remove(column);
      }
    }
    // A stray heading beside an unfilled column may be that column, misspelled.
    if (!ignored.isEmpty() && (!absent.isEmpty() || !source.layout.hasHeader())) {
      throw source.file.error(
          SqlState.UNKNOWN_COLUMN,
          source.layout.top().number(),
          ignored.get(0),
          ("table %s has no such column; it has %s. Say ignore='%s' to leave it out, or"
                  + " header=false if the file has no header")
              .formatted(table.name(), String.join(", ", names(table.columns())), ignored.get(0)));
    }
    return new Mapping(distinct(source, fields), ignored, names(absent));
  }

  /** The column that a heading names, if any. */
  static @Nullable Column find(Relation table, String heading) {
    int position = table.positionOf(heading);
    if (position >= 0) {
      return table.columns().get(position);
    }
    List<Column> near =
        table.columns().stream().filter(c -> loosely(c.name()).equals(loosely(heading))).toList();
    return near.size() == 1 ? near.get(0) : null;
  }

  /** Makes "Unit Price" meet unit_price. */
  private static String loosely(String name) {
    return Names.fold(name).replaceAll("[\\s\\h_-]", "");
  }

  private static List<String> names(List<Column> columns) {
    return columns.stream().map(Column::name).toList();
  }

  private static List<Field> distinct(CsvTable source, List<Field> fields) {
    long line = source.layout.top().number();
    if (fields.isEmpty()) {
      throw source.file.error(line, "there is no column to import");
    }
    Set<String> seen = new HashSet<>();
    for (Field field : fields) {
      if (!seen.add(Names.fold(field.name()))) {
        throw source.file.error(
            SqlState.DUPLICATE_COLUMN,
            line,
            field.name(),
            "the name stands twice. If the column names are on a later line, set skip");
      }
    }
    return fields;
  }
}
