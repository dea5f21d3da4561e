/**
 * Typed expression trees, evaluated a row or a batch at a time. The static {@code of} methods check
 * operand types and add the implicit conversions. Uses {@code error}, {@code type}, {@code vector}
 * and {@code catalog}.
 */
@NullMarked
package io.atll.sql.expression;

import org.jspecify.annotations.NullMarked;
