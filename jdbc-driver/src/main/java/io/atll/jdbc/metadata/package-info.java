/**
 * What {@link java.sql.DatabaseMetaData} says: fixed capabilities, and listings made from a
 * catalog. Uses the value, catalog and type packages, and the parser's limits.
 */
@NullMarked
package io.atll.jdbc.metadata;

import org.jspecify.annotations.NullMarked;
