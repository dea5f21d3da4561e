/**
 * The built-in scalar functions, each declared once with its names, signature and body. None can
 * load a class, read a file or reach a network. Uses {@code expression} and the packages below it.
 */
@NullMarked
package io.atll.sql.function;

import org.jspecify.annotations.NullMarked;
