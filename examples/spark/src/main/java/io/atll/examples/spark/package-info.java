/** Reads a backup through Spark's JDBC source. Uses only JDBC and Spark. */
@NullMarked
package io.atll.examples.spark;

import org.jspecify.annotations.NullMarked;
