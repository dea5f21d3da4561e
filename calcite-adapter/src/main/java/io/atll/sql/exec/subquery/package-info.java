/**
 * Subqueries as expressions: the plain nested path, which is right for any subquery. Uses {@code
 * exec}, {@code exec.hash} and the packages below them.
 */
@NullMarked
package io.atll.sql.exec.subquery;

import org.jspecify.annotations.NullMarked;
