/**
 * Turns SQL text into a {@link io.atll.sql.parse.Statement}. Queries and expressions are Calcite's
 * {@code SqlNode}s; everything around them is a plain record. Knows no catalog; may use error, type
 * and dialect.
 */
@NullMarked
package io.atll.sql.parse;

import org.jspecify.annotations.NullMarked;
