package io.atll.sql.session;

import io.atll.sql.bind.ResultColumn;
import io.atll.sql.catalog.Column;
import io.atll.sql.catalog.QualifiedName;
import io.atll.sql.type.DataType;
import java.util.List;

/**
 * A column of a result.
 *
 * @param schema with {@code table} and {@code name}, the stored column that the values come from;
 *     for an expression, schema and table are empty and the name is the label
 */
public record OutputColumn(
    String label,
    DataType type,
    boolean nullable,
    String schema,
    String table,
    String name,
    boolean identity) {
  /** The one column of EXPLAIN. */
  static final List<OutputColumn> PLAN =
      of(List.of(new ResultColumn("plan", DataType.VARCHAR, false, null)));

  static List<OutputColumn> of(List<ResultColumn> columns) {
    return columns.stream().map(OutputColumn::of).toList();
  }

  static OutputColumn of(QualifiedName table, Column column) {
    ResultColumn.Origin origin = new ResultColumn.Origin(table, column);
    return of(new ResultColumn(column.name(), column.type(), column.nullable(), origin));
  }

  private static OutputColumn of(ResultColumn column) {
    ResultColumn.Origin origin = column.origin();
    return new OutputColumn(
        column.label(),
        column.type(),
        column.nullable(),
        origin == null ? "" : origin.relation().schema(),
        origin == null ? "" : origin.relation().name(),
        origin == null ? column.label() : origin.column().name(),
        origin != null && origin.column().identity() != null);
  }
}
