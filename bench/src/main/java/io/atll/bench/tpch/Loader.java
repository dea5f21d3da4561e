package io.atll.bench.tpch;

import io.trino.tpch.CustomerGenerator;
import io.trino.tpch.Distributions;
import io.trino.tpch.LineItemGenerator;
import io.trino.tpch.NationGenerator;
import io.trino.tpch.OrderGenerator;
import io.trino.tpch.PartGenerator;
import io.trino.tpch.PartSupplierGenerator;
import io.trino.tpch.RegionGenerator;
import io.trino.tpch.SupplierGenerator;
import io.trino.tpch.TextPool;
import io.trino.tpch.TpchColumn;
import io.trino.tpch.TpchEntity;
import io.trino.tpch.TpchTable;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.duckdb.DuckDBAppender;
import org.duckdb.DuckDBConnection;

/** Creates, fills and analyses the eight tables. The row stores get the same keys and indexes. */
final class Loader {
  private static final int ROWS_PER_COMMIT = 10_000;

  /** Comments are cut from a pool of text. The standard's 300MB would not fit a small heap. */
  private static final int COMMENT_POOL_BYTES = 4 << 20;

  private static final Map<String, String> PRIMARY_KEYS =
      Map.of(
          "region", "r_regionkey",
          "nation", "n_nationkey",
          "supplier", "s_suppkey",
          "customer", "c_custkey",
          "part", "p_partkey",
          "partsupp", "ps_partkey, ps_suppkey",
          "orders", "o_orderkey",
          "lineitem", "l_orderkey, l_linenumber");

  private static final Map<String, String> INDEXES =
      Map.of(
          "supplier", "s_nationkey",
          "customer", "c_nationkey",
          "partsupp", "ps_suppkey",
          "orders", "o_custkey",
          "lineitem", "l_partkey, l_suppkey");

  private final Contender contender;
  private final Connection connection;
  private final double scale;

  Loader(Contender contender, Connection connection, double scale) {
    this.contender = contender;
    this.connection = connection;
    this.scale = scale;
  }

  void load() throws SQLException {
    Distributions words = Distributions.getDefaultDistributions();
    TextPool text = new TextPool(COMMENT_POOL_BYTES, words);
    load(TpchTable.REGION, new RegionGenerator(words, text));
    load(TpchTable.NATION, new NationGenerator(words, text));
    load(TpchTable.SUPPLIER, new SupplierGenerator(scale, 1, 1, words, text));
    load(TpchTable.CUSTOMER, new CustomerGenerator(scale, 1, 1, words, text));
    load(TpchTable.PART, new PartGenerator(scale, 1, 1, words, text));
    load(TpchTable.PART_SUPPLIER, new PartSupplierGenerator(scale, 1, 1, text));
    load(TpchTable.ORDERS, new OrderGenerator(scale, 1, 1, words, text));
    load(TpchTable.LINE_ITEM, new LineItemGenerator(scale, 1, 1, words, text));
    execute("ANALYZE");
  }

  private <E extends TpchEntity> void load(TpchTable<E> table, Iterable<E> rows)
      throws SQLException {
    execute(definition(table));
    if (contender == Contender.DUCKDB) {
      append(table, rows);
      return;
    }
    insert(table, rows);
    String name = table.getTableName();
    if (INDEXES.containsKey(name)) {
      execute("CREATE INDEX %s_index ON %s(%s)".formatted(name, name, INDEXES.get(name)));
    }
  }

  private void execute(String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  private String definition(TpchTable<?> table) {
    StringJoiner parts = new StringJoiner(", ", "CREATE TABLE " + table.getTableName() + "(", ")");
    for (TpchColumn<?> column : table.getColumns()) {
      String type =
          switch (column.getType().getBase()) {
            // Only under this name is SQLite's key the row id.
            case IDENTIFIER -> contender == Contender.SQLITE ? "INTEGER" : "BIGINT";
            case INTEGER -> "INTEGER";
            case DATE -> "DATE";
            case DOUBLE -> contender == Contender.SQLITE ? "REAL" : "DECIMAL(15,2)";
            case VARCHAR -> "VARCHAR(" + column.getType().getPrecision().orElseThrow() + ")";
          };
      parts.add(column.getColumnName() + " " + type + " NOT NULL");
    }
    if (contender != Contender.DUCKDB) {
      parts.add("PRIMARY KEY (" + PRIMARY_KEYS.get(table.getTableName()) + ")");
    }
    return parts.toString();
  }

  private <E extends TpchEntity> void insert(TpchTable<E> table, Iterable<E> rows)
      throws SQLException {
    List<TpchColumn<E>> columns = table.getColumns();
    String marks = String.join(", ", Collections.nCopies(columns.size(), "?"));
    connection.setAutoCommit(false);
    try (PreparedStatement insert =
        connection.prepareStatement(
            "INSERT INTO " + table.getTableName() + " VALUES (" + marks + ")")) {
      long count = 0;
      for (E row : rows) {
        for (int i = 0; i < columns.size(); i++) {
          Object value = value(columns.get(i), row);
          boolean asText = contender == Contender.SQLITE && value instanceof LocalDate;
          insert.setObject(i + 1, asText ? value.toString() : value);
        }
        insert.addBatch();
        if (++count % ROWS_PER_COMMIT == 0) {
          insert.executeBatch();
          connection.commit();
        }
      }
      insert.executeBatch();
      connection.commit();
    }
    connection.setAutoCommit(true);
  }

  private <E extends TpchEntity> void append(TpchTable<E> table, Iterable<E> rows)
      throws SQLException {
    try (DuckDBAppender appender =
        connection.unwrap(DuckDBConnection.class).createAppender(table.getTableName())) {
      for (E row : rows) {
        appender.beginRow();
        for (TpchColumn<E> column : table.getColumns()) {
          switch (column.getType().getBase()) {
            case IDENTIFIER -> appender.append(column.getIdentifier(row));
            case INTEGER -> appender.append(column.getInteger(row));
            case DATE -> appender.append((LocalDate) value(column, row));
            case DOUBLE -> appender.append((BigDecimal) value(column, row));
            case VARCHAR -> appender.append(column.getString(row));
          }
        }
        appender.endRow();
      }
    }
  }

  private static <E extends TpchEntity> Object value(TpchColumn<E> column, E row) {
    return switch (column.getType().getBase()) {
      case IDENTIFIER -> Long.valueOf(column.getIdentifier(row));
      case INTEGER -> Integer.valueOf(column.getInteger(row));
      case DATE -> LocalDate.ofEpochDay(column.getDate(row));
      case DOUBLE -> BigDecimal.valueOf(Math.round(column.getDouble(row) * 100), 2);
      case VARCHAR -> column.getString(row);
    };
  }
}
