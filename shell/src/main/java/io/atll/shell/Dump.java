package io.atll.shell;

import java.io.IOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** Prints the SQL that recreates a database, or one table with its indexes and keys. */
final class Dump {
  private static final int ROWS_PER_INSERT = 100;
  private static final int CHARACTERS_PER_INSERT = 1 << 20;

  private record Definition(String schema, String name, boolean isTable, String sql) {}

  private final Shell shell;
  private final Output output;
  private final String only;

  /** Dumps the table with this name, plain or qualified; everything if the name is empty. */
  Dump(Shell shell, String only) {
    this.shell = shell;
    this.output = shell.output();
    this.only = only;
  }

  void printSchema() throws SQLException, IOException {
    for (Definition definition : definitions()) {
      output.line(definition.sql() + ";");
    }
  }

  /** Prints definitions and rows from one snapshot, or as the open transaction sees them. */
  void printAll() throws SQLException, IOException {
    if (shell.inTransaction()) {
      printScript();
      return;
    }
    Connection connection = shell.connection();
    int isolation = connection.getTransactionIsolation();
    connection.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
    connection.setAutoCommit(false);
    try {
      printScript();
    } finally {
      connection.setAutoCommit(true);
      connection.setTransactionIsolation(isolation);
    }
  }

  /** Rows follow their table, and so come before the indexes and foreign keys that need them. */
  private void printScript() throws SQLException, IOException {
    List<Definition> definitions = definitions();
    output.line("BEGIN;");
    for (Definition definition : definitions) {
      output.line(definition.sql() + ";");
      if (definition.isTable()) {
        printRows(identifier(definition.schema()) + "." + identifier(definition.name()));
      }
    }
    output.line("COMMIT;");
  }

  private List<Definition> definitions() throws SQLException {
    List<Definition> definitions = new ArrayList<>();
    try (PreparedStatement query =
            shell.prepare(
                """
                SELECT schema_name, object_name, kind = 'TABLE', "sql" FROM sys.definitions
                WHERE ? = ''
                   OR lower(?) IN (lower(table_name), lower(schema_name || '.' || table_name))
                ORDER BY "position"
                """,
                only,
                only);
        ResultSet rows = query.executeQuery()) {
      while (rows.next()) {
        definitions.add(
            new Definition(
                rows.getString(1), rows.getString(2), rows.getBoolean(3), rows.getString(4)));
      }
    }
    if (definitions.isEmpty() && !only.isEmpty()) {
      throw new SQLException("There is no table or view " + only, "42P01");
    }
    return definitions;
  }

  private void printRows(String table) throws SQLException, IOException {
    try (PreparedStatement query = shell.prepare("SELECT * FROM " + table);
        ResultSet rows = query.executeQuery()) {
      List<Heading> columns = Heading.of(rows);
      String insert = insertInto(table, columns, rows);
      boolean more = rows.next();
      while (more) {
        StringJoiner values = new StringJoiner(",\n  ", insert + "\n  ", ";");
        for (int n = 0;
            more && n < ROWS_PER_INSERT && values.length() < CHARACTERS_PER_INSERT;
            n++) {
          values.add(row(rows, columns));
          more = rows.next();
        }
        output.line(values.toString());
      }
    }
  }

  private static String insertInto(String table, List<Heading> columns, ResultSet rows)
      throws SQLException {
    boolean hasIdentity = false;
    for (int i = 1; i <= columns.size(); i++) {
      hasIdentity |= rows.getMetaData().isAutoIncrement(i);
    }
    return "INSERT INTO %s (%s)%s VALUES"
        .formatted(
            table,
            columns.stream().map(c -> identifier(c.label())).collect(Collectors.joining(", ")),
            hasIdentity ? " OVERRIDING SYSTEM VALUE" : "");
  }

  private static String row(ResultSet rows, List<Heading> columns) throws SQLException {
    StringJoiner row = new StringJoiner(", ", "(", ")");
    for (int i = 1; i <= columns.size(); i++) {
      Heading column = columns.get(i - 1);
      String text = rows.getString(i);
      if (text == null) {
        row.add("NULL");
      } else if (column.type() == Types.VARBINARY) {
        row.add("X'" + HexFormat.of().formatHex(rows.getBytes(i)) + "'");
      } else {
        row.add(column.isBare(text) ? text : "'" + text.replace("'", "''") + "'");
      }
    }
    return row.toString();
  }

  private static String identifier(String name) {
    return '"' + name.replace("\"", "\"\"") + '"';
  }
}
