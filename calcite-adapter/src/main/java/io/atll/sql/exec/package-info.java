/**
 * Runs plans. This package holds the protocols: {@link io.atll.sql.exec.PlanNode}, {@link
 * io.atll.sql.exec.Operator} and {@link io.atll.sql.exec.Executable}; its subpackages hold the
 * nodes. Uses {@code table}, {@code expression} and the packages below them, and nothing of
 * Calcite.
 */
@NullMarked
package io.atll.sql.exec;

import org.jspecify.annotations.NullMarked;
