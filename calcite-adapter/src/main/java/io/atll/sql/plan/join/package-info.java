/**
 * Chooses the order and the methods of a join graph by cost. May use plan.cost and the packages
 * below it.
 */
@NullMarked
package io.atll.sql.plan.join;

import org.jspecify.annotations.NullMarked;
