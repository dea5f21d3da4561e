/**
 * SQL types and what their values mean: order, text form, casts and assignment. Uses only {@code
 * error}.
 *
 * <p>A value is boxed as the class that {@link io.atll.sql.type.TypeKind#valueClass} names, and SQL
 * NULL is {@code null}.
 */
@NullMarked
package io.atll.sql.type;

import org.jspecify.annotations.NullMarked;
