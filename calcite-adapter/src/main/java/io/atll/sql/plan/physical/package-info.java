/**
 * Chooses an algorithm for each logical operator, and builds the executor's nodes for those that
 * win. May use plan's other subpackages and the packages below plan.
 */
@NullMarked
package io.atll.sql.plan.physical;

import org.jspecify.annotations.NullMarked;
