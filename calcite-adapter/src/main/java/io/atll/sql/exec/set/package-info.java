/**
 * DISTINCT, the set operations and recursion. Inputs that are combined have the same types. Uses
 * {@code exec}, its other subpackages and the packages below it.
 */
@NullMarked
package io.atll.sql.exec.set;

import org.jspecify.annotations.NullMarked;
