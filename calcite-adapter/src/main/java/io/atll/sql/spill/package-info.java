/**
 * A statement's memory budget, and the temporary files that take the rows past it. Uses {@code
 * error}, {@code type}, {@code vector} and the engine's API.
 */
@NullMarked
package io.atll.sql.spill;

import org.jspecify.annotations.NullMarked;
