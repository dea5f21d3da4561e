/**
 * The Hibernate dialect, which Hibernate finds by itself. Nothing else in the driver uses this
 * package, so Hibernate is an optional dependency.
 */
@NullMarked
package io.atll.jdbc.hibernate;

import org.jspecify.annotations.NullMarked;
