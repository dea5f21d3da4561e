/**
 * Grouping and the aggregate functions. Uses {@code exec}, {@code exec.hash}, {@code exec.sort} and
 * the packages below them.
 */
@NullMarked
package io.atll.sql.exec.aggregate;

import org.jspecify.annotations.NullMarked;
