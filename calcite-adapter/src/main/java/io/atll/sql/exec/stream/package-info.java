/**
 * The nodes that keep no rows: filter, project and limit. Uses {@code exec} and the packages below
 * it.
 */
@NullMarked
package io.atll.sql.exec.stream;

import org.jspecify.annotations.NullMarked;
