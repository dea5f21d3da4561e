/**
 * What a database holds: schemas, tables, indexes, constraints, views, sequences and statistics, as
 * immutable values, and their stored form. Also the interfaces through which higher packages supply
 * built-in tables and routines. Uses error, type, row and the engine.
 */
@NullMarked
package io.atll.sql.catalog;

import org.jspecify.annotations.NullMarked;
