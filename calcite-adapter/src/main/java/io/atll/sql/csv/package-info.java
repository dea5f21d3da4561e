/**
 * {@code sys.import_csv} and {@code sys.export_csv}: reading CSV as people save it, and writing CSV
 * that reads back the same. Uses the catalog and types, and reaches rows only by running SQL.
 */
@NullMarked
package io.atll.sql.csv;

import org.jspecify.annotations.NullMarked;
