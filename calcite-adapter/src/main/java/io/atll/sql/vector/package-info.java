/**
 * Typed columns and the lazy batches in which operators pass them. Uses only {@code error} and
 * {@code type}.
 */
@NullMarked
package io.atll.sql.vector;

import org.jspecify.annotations.NullMarked;
