/**
 * Rows in tables: key ranges, scans and lookups, and the writer that keeps indexes and enforces
 * constraints. Uses the engine and the packages from error to expression.
 */
@NullMarked
package io.atll.sql.table;

import org.jspecify.annotations.NullMarked;
