/**
 * Window functions and their frames. Uses {@code exec}, {@code exec.aggregate}, {@code exec.sort}
 * and the packages below them.
 */
@NullMarked
package io.atll.sql.exec.window;

import org.jspecify.annotations.NullMarked;
