package io.atll.sql.table;

import org.jspecify.annotations.Nullable;

/** One end of a range of a column's values. As in SQL, nothing lies within a bound of NULL. */
public record Bound(@Nullable Object value, boolean inclusive) {}
