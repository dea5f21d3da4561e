/**
 * The tables and routines of the schema {@code sys}, through which users watch and steer the
 * engine. Uses the engine, the catalog, and the row and table packages to name and check what it
 * stores.
 */
@NullMarked
package io.atll.sql.sys;

import org.jspecify.annotations.NullMarked;
