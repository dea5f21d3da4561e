/**
 * The bridge between our values and Calcite's trees: types, literals, operators, and the compiler
 * from {@code RexNode} to {@code Expression}. Calcite only carries expressions; {@code expression}
 * and {@code function} decide their types and values. Uses those and the packages below them.
 */
@NullMarked
package io.atll.sql.dialect;

import org.jspecify.annotations.NullMarked;
