/** TPC-H through JDBC, beside SQLite, H2 and DuckDB, with every answer checked against DuckDB's. */
@NullMarked
package io.atll.bench.tpch;

import org.jspecify.annotations.NullMarked;
