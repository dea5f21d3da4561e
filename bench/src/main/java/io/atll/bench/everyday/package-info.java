/** Everyday work through JDBC, beside SQLite and H2. Uses only {@code java.sql}. */
@NullMarked
package io.atll.bench.everyday;

import org.jspecify.annotations.NullMarked;
