/** Turns failures into JDBC's exceptions. Uses only the SQL layer's error package. */
@NullMarked
package io.atll.jdbc.error;

import org.jspecify.annotations.NullMarked;
