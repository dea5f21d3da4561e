package io.atll.sql.session;

import io.atll.sql.catalog.Table;
import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import java.util.List;
import java.util.stream.IntStream;

/** The columns of a written table that a request wants back. */
record GeneratedKeys(List<Integer> positions, List<OutputColumn> columns) {
  /** With no names: the identity columns, or failing those the primary key. */
  static GeneratedKeys of(Table table, List<String> names) {
    List<Integer> positions =
        names.isEmpty() ? usual(table) : names.stream().map(name -> find(table, name)).toList();
    return new GeneratedKeys(
        positions,
        positions.stream().map(at -> OutputColumn.of(table.name(), table.column(at))).toList());
  }

  private static List<Integer> usual(Table table) {
    List<Integer> identities =
        IntStream.range(0, table.columns().size())
            .filter(position -> table.column(position).identity() != null)
            .boxed()
            .toList();
    return !identities.isEmpty() || table.hasRowId() ? identities : table.primaryIndex().columns();
  }

  private static int find(Table table, String name) {
    int position = table.positionOf(name);
    if (position < 0) {
      position =
          name.matches("#\\d{1,9}")
              ? Integer.parseInt(name.substring(1)) - 1
              : table.positionOf(name.replaceAll("^\"(.*)\"$", "$1"));
    }
    if (position < 0 || position >= table.columns().size()) {
      throw new SqlError(
          SqlState.UNKNOWN_COLUMN, "Table " + table.name() + " has no key column " + name);
    }
    return position;
  }
}
