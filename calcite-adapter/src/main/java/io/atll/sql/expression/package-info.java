/**
 * Typed expression trees, evaluated a row or a batch at a time. The static {@code of} methods check
 * operand types and add the implicit conversions. Uses {@code error}, {@code type}, {@code vector},
 * {@code catalog} and the engine's {@code jit}.
 */
@NullMarked
package io.atll.sql.expression;

import org.jspecify.annotations.NullMarked;
