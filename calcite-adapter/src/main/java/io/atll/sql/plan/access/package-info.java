/**
 * Finds the key ranges and the order that an index offers to a scan, and picks the cheapest index.
 * May use plan.cost and the packages below it.
 */
@NullMarked
package io.atll.sql.plan.access;

import org.jspecify.annotations.NullMarked;
