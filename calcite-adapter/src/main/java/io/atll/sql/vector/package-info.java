/**
 * Typed columns and the lazy batches in which operators pass them. Uses only {@code error}, {@code
 * type} and the engine's {@code codec} and {@code jit}.
 */
@NullMarked
package io.atll.sql.vector;

import org.jspecify.annotations.NullMarked;
