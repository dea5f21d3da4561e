/**
 * Hash tables over typed columns, and the partitioning by which they outgrow memory. Uses {@code
 * spill} and the packages below it.
 */
@NullMarked
package io.atll.sql.exec.hash;

import org.jspecify.annotations.NullMarked;
