/**
 * Joins: by hashing, by nested loops, by index lookups and by running a plan for each row. Uses
 * {@code exec}, {@code exec.hash}, {@code exec.scan} and the packages below them.
 */
@NullMarked
package io.atll.sql.exec.join;

import org.jspecify.annotations.NullMarked;
