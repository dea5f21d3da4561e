/**
 * Estimates of rows and of work. Nothing here bears on a result: a wrong estimate only makes a plan
 * slower. May use plan.rewrite and the packages below it.
 */
@NullMarked
package io.atll.sql.plan.cost;

import org.jspecify.annotations.NullMarked;
