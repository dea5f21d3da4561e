/**
 * The form in which a statement is optimised: Calcite's algebra with every column numbered once for
 * the whole statement, and with adjacent joins gathered into one graph. Scalars stay {@code
 * RexNode}s, in which a {@code RexInputRef} holds such a number, so an expression means the same
 * wherever it is moved, and a correlation is only a column from further out. May use bind and the
 * packages below it.
 */
@NullMarked
package io.atll.sql.plan.logical;

import org.jspecify.annotations.NullMarked;
