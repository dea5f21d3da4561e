package io.atll.bench.tpch;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.regex.Pattern;

/** The 22 queries, read from the generator's jar and put in each contender's dialect. */
final class Queries {
  static final int COUNT = 22;

  private static final Pattern DATE_ARITHMETIC =
      Pattern.compile("(?i)DATE '([\\d-]+)' ([+-]) INTERVAL '(\\d+)' (\\w+)");

  private Queries() {}

  static String text(int number, Contender contender) throws IOException {
    String standard =
        read(number)
            .replaceAll("--.*", "")
            .replaceAll("\\s+", " ")
            .replaceAll("decimal '([\\d.]+)'", "$1")
            .replaceAll("date\\(('[\\d-]+')\\)", "DATE $1")
            .replaceAll("CREATE OR REPLACE VIEW (\\w+) AS (.*?);", "WITH $1 AS ($2)")
            // Rows tie in query 11, and answers are compared in order.
            .replace("value DESC", "value DESC, ps_partkey")
            .replace(";", "")
            .strip();
    return contender == Contender.SQLITE ? forSqlite(standard) : standard;
  }

  /** SQLite keeps dates as text and decimals as doubles, and names no columns after an alias. */
  private static String forSqlite(String sql) {
    return DATE_ARITHMETIC
        .matcher(sql)
        .replaceAll(
            match -> {
              long amount = Long.parseLong(match.group(2) + match.group(3));
              ChronoUnit unit = ChronoUnit.valueOf(match.group(4).toUpperCase(Locale.ROOT) + "S");
              return "'" + LocalDate.parse(match.group(1)).plus(amount, unit) + "'";
            })
        .replace("DATE '", "'")
        .replaceAll("extract\\(YEAR FROM (\\w+)\\)", "CAST(substr($1, 1, 4) AS INTEGER)")
        .replace("0.06 - 0.01 AND 0.06 + 0.01", "0.05 AND 0.07")
        .replace("count(o_orderkey)", "count(o_orderkey) AS c_count")
        .replace(" (c_custkey, c_count)", "");
  }

  private static String read(int number) throws IOException {
    String name = "/io/trino/tpch/queries/q" + number + ".sql";
    try (InputStream in = Queries.class.getResourceAsStream(name)) {
      if (in == null) {
        throw new IllegalArgumentException("TPC-H has no query " + number);
      }
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
