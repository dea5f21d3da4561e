package io.atll.bench.tpch;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;

/** A database that runs the benchmark, each with a cache of 256MB unless told otherwise. */
enum Contender {
  ATLL,
  /** AtllDB while a {@link Writer} changes its line items. */
  LIVE,
  SQLITE,
  H2,
  DUCKDB;

  /** Opens the database that is kept in a directory. The options are AtllDB's. */
  Connection connect(Path directory, Map<String, String> options) throws SQLException {
    Path file = directory.toAbsolutePath().resolve("tpch");
    return DriverManager.getConnection(
        switch (this) {
          case ATLL, LIVE -> {
            Map<String, String> all = new TreeMap<>(Map.of("cache_size", "256MB"));
            all.putAll(options);
            StringJoiner url = new StringJoiner("&", "jdbc:atll:" + file + "?", "");
            all.forEach((name, value) -> url.add(name + "=" + value));
            yield url.toString();
          }
          case SQLITE ->
              "jdbc:sqlite:"
                  + file
                  + "?journal_mode=WAL&synchronous=NORMAL&cache_size=-262144"
                  + "&temp_store=MEMORY&case_sensitive_like=true";
          case H2 ->
              "jdbc:h2:"
                  + file
                  + ";CACHE_SIZE=262144;OPTIMIZE_REUSE_RESULTS=FALSE;NON_KEYWORDS=VALUE";
          case DUCKDB -> "jdbc:duckdb:" + file + ".duckdb";
        });
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
