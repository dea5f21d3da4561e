package io.atll.sql.information;

import static io.atll.sql.parse.Parser.quoteIfNeeded;
import static java.util.stream.Collectors.joining;

import io.atll.sql.catalog.Catalog;
import io.atll.sql.catalog.Column;
import io.atll.sql.catalog.ForeignKey;
import io.atll.sql.catalog.Index;
import io.atll.sql.catalog.QualifiedName;
import io.atll.sql.catalog.Schema;
import io.atll.sql.catalog.Sequence;
import io.atll.sql.catalog.Table;
import io.atll.sql.catalog.View;
import java.util.List;
import java.util.StringJoiner;

/** Definitions as SQL, for a connection whose current schema is the default one. */
final class DefinitionSql {
  private DefinitionSql() {}

  static String name(QualifiedName name) {
    String schema = name.schema().equals(Schema.PUBLIC) ? "" : quoteIfNeeded(name.schema()) + ".";
    return schema + quoteIfNeeded(name.name());
  }

  static String createSequence(Sequence sequence) {
    return ("CREATE SEQUENCE " + name(sequence.name()) + " " + options(sequence)).strip();
  }

  /** Without standalone indexes and foreign keys, which are best added after the rows. */
  static String createTable(Catalog catalog, Table table) {
    StringJoiner items =
        new StringJoiner(",\n  ", "CREATE TABLE " + name(table.name()) + " (\n  ", "\n)");
    table.columns().forEach(column -> items.add(column(catalog, column)));
    for (Index index : table.indexes()) {
      if (index.kind() != Index.Kind.ROW_ID && !index.isStandalone()) {
        String kind = index.isPrimary() ? "PRIMARY KEY " : "UNIQUE ";
        items.add(constraint(index.name()) + kind + parts(table, index));
      }
    }
    table
        .checks()
        .forEach(check -> items.add(constraint(check.name()) + "CHECK (" + check.sql() + ")"));
    return items.toString();
  }

  static String createIndex(Table table, Index index) {
    return "CREATE %sINDEX %s ON %s %s"
        .formatted(
            index.isUnique() ? "UNIQUE " : "",
            quoteIfNeeded(index.name()),
            name(table.name()),
            parts(table, index));
  }

  static String addForeignKey(Table table, ForeignKey key, Table parent) {
    return "ALTER TABLE %s ADD %sFOREIGN KEY %s REFERENCES %s %s%s%s"
        .formatted(
            name(table.name()),
            constraint(key.name()),
            columns(table, key.columns()),
            name(parent.name()),
            columns(parent, key.parentColumns()),
            action("DELETE", key.onDelete()),
            action("UPDATE", key.onUpdate()));
  }

  /** The view's name is always qualified if its query needs another current schema. */
  static String createView(View view) {
    QualifiedName name = view.name();
    return "CREATE VIEW %s %s AS %s"
        .formatted(
            view.searchSchema().equals(Schema.PUBLIC)
                ? name(name)
                : quoteIfNeeded(name.schema()) + "." + quoteIfNeeded(name.name()),
            view.columns().stream()
                .map(column -> quoteIfNeeded(column.name()))
                .collect(joining(", ", "(", ")")),
            view.sql());
  }

  private static String column(Catalog catalog, Column column) {
    String sql = quoteIfNeeded(column.name()) + " " + column.type();
    Column.Identity identity = column.identity();
    if (identity != null) {
      String options = options(catalog.sequence(identity.sequenceId()));
      return "%s GENERATED %s AS IDENTITY%s"
          .formatted(
              sql,
              identity.always() ? "ALWAYS" : "BY DEFAULT",
              options.isEmpty() ? "" : " (" + options + ")");
    }
    return sql
        + (column.defaultSql() == null ? "" : " DEFAULT " + column.defaultSql())
        + (column.nullable() ? "" : " NOT NULL");
  }

  /** Leaves out what an ascending sequence has by default. */
  private static String options(Sequence sequence) {
    boolean descending = sequence.increment() < 0;
    StringJoiner options = new StringJoiner(" ");
    if (descending || sequence.start() != sequence.minimum()) {
      options.add("START WITH " + sequence.start());
    }
    if (sequence.increment() != 1) {
      options.add("INCREMENT BY " + sequence.increment());
    }
    if (descending || sequence.minimum() != 1) {
      options.add("MINVALUE " + sequence.minimum());
    }
    if (descending || sequence.maximum() != sequence.type().kind().maximum()) {
      options.add("MAXVALUE " + sequence.maximum());
    }
    return (sequence.cycle() ? options.add("CYCLE") : options).toString();
  }

  private static String constraint(String name) {
    return "CONSTRAINT " + quoteIfNeeded(name) + " ";
  }

  private static String parts(Table table, Index index) {
    return index.parts().stream()
        .map(
            part ->
                quoteIfNeeded(table.column(part.column()).name())
                    + (part.descending() ? " DESC" : ""))
        .collect(joining(", ", "(", ")"));
  }

  private static String columns(Table table, List<Integer> positions) {
    return positions.stream()
        .map(position -> quoteIfNeeded(table.column(position).name()))
        .collect(joining(", ", "(", ")"));
  }

  private static String action(String event, ForeignKey.Action action) {
    return action == ForeignKey.Action.NO_ACTION ? "" : " ON " + event + " " + action.toSql();
  }
}
