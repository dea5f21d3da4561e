/**
 * The leaves of a plan: key ranges of tables and indexes, built-in tables, and VALUES. Uses {@code
 * exec} and the packages below it.
 */
@NullMarked
package io.atll.sql.exec.scan;

import org.jspecify.annotations.NullMarked;
