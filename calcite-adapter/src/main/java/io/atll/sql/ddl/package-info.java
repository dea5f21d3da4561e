/**
 * Runs the statements that change the catalog, together with their work on existing rows, inside
 * the caller's transaction. Uses every package up to plan.
 */
@NullMarked
package io.atll.sql.ddl;

import org.jspecify.annotations.NullMarked;
