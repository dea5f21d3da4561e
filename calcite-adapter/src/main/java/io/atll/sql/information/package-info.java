/**
 * The catalog described in SQL: INFORMATION_SCHEMA, and the statements that would recreate it. Uses
 * type, catalog and parse.
 */
@NullMarked
package io.atll.sql.information;

import org.jspecify.annotations.NullMarked;
