/**
 * Turns a bound statement into one that the executor runs, and gathers the statistics that guide
 * it. The subpackages, lowest first: logical, rewrite, cost, access, join, physical. May use bind
 * and the packages below it.
 */
@NullMarked
package io.atll.sql.plan;

import org.jspecify.annotations.NullMarked;
