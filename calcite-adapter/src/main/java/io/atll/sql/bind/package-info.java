/**
 * Resolves a parsed statement against the catalog, checks it, and turns it into Calcite's
 * relational algebra: a {@link io.atll.sql.bind.BoundStatement}. Nothing is optimised here. May use
 * error, type, catalog, dialect and parse.
 */
@NullMarked
package io.atll.sql.bind;

import org.jspecify.annotations.NullMarked;
