/**
 * Converts between JDBC's Java types and the SQL layer's boxed values. Uses only the type and error
 * packages.
 */
@NullMarked
package io.atll.jdbc.value;

import org.jspecify.annotations.NullMarked;
