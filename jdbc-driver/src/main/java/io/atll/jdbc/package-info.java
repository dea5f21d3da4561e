/**
 * The JDBC driver: {@code java.sql} over a session, with no SQL logic of its own. Users name only
 * {@link io.atll.jdbc.AtllDriver} and {@link io.atll.jdbc.AtllDataSource}. It reaches a database
 * only through the session package.
 */
@NullMarked
package io.atll.jdbc;

import org.jspecify.annotations.NullMarked;
