/**
 * The statements that change or lock rows. They choose the rows and values; {@code table}'s writer
 * does the rest. Uses {@code exec}, {@code exec.sort} and the packages below them.
 */
@NullMarked
package io.atll.sql.exec.write;

import org.jspecify.annotations.NullMarked;
