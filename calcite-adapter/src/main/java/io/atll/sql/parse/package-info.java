/**
 * Turns SQL text into a {@link io.atll.sql.parse.Statement}. Queries and expressions are Calcite's
 * {@code SqlNode}s; everything around them is a plain record. Looks nothing up; may use error, type
 * and catalog.
 */
@NullMarked
package io.atll.sql.parse;

import org.jspecify.annotations.NullMarked;
