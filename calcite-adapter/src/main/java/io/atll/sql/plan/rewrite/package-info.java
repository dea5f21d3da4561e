/**
 * Rewrites that need no estimate: each gives the same rows, and raises no error that the statement
 * as written would not. May use plan.logical and the packages below it.
 */
@NullMarked
package io.atll.sql.plan.rewrite;

import org.jspecify.annotations.NullMarked;
