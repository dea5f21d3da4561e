package io.atll.examples.spark;

import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Divides a table into one range of its primary key for each slot. */
final class SlotPartitions {
  private SlotPartitions() {}

  /**
   * Conditions that together select every row exactly once. A table whose key is not one ascending
   * column gets a single condition.
   */
  static List<String> of(Connection connection, String table) throws SQLException {
    String key = keyColumn(connection, table);
    List<String> guards = guards(connection, table);
    if (key == null || guards.isEmpty()) {
      return List.of("true");
    }
    List<String> conditions = new ArrayList<>();
    String lower = "";
    for (String guard : guards) {
      // A string converts to the type of the column that it is compared with.
      String literal = "'" + guard.replace("'", "''") + "'";
      conditions.add((lower.isEmpty() ? "" : lower + " and ") + key + " < " + literal);
      lower = key + " >= " + literal;
    }
    conditions.add(lower);
    return conditions;
  }

  static String quote(String name) {
    return '"' + name.replace("\"", "\"\"") + '"';
  }

  private static @Nullable String keyColumn(Connection connection, String table)
      throws SQLException {
    List<String> columns = new ArrayList<>();
    boolean ascending = true;
    try (ResultSet parts =
        connection.getMetaData().getIndexInfo(null, connection.getSchema(), table, true, true)) {
      while (parts.next()) {
        if (parts.getShort("TYPE") == DatabaseMetaData.tableIndexClustered) {
          columns.add(parts.getString("COLUMN_NAME"));
          ascending &= "A".equals(parts.getString("ASC_OR_DESC"));
        }
      }
    }
    return columns.size() == 1 && ascending ? quote(columns.get(0)) : null;
  }

  /** The first key of each slot but the first, in key order. */
  private static List<String> guards(Connection connection, String table) throws SQLException {
    String sql =
        """
        select guard_min from sys.lsm_stats
        where schema_name = current_schema and lower(table_name) = lower(?)
          and index_name is null and guard_min is not null""";
    try (PreparedStatement query = connection.prepareStatement(sql)) {
      query.setString(1, table);
      List<String> guards = new ArrayList<>();
      try (ResultSet rows = query.executeQuery()) {
        while (rows.next()) {
          guards.add(rows.getString(1));
        }
      }
      return guards;
    }
  }
}
