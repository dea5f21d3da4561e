package io.atll.sql.session;

import io.atll.sql.type.DataType;

/**
 * A column of a result.
 *
 * @param schema with {@code table} and {@code name}, the stored column that the values come from;
 *     for an expression, schema and table are empty and the name is the label
 */
public record OutputColumn(
    String label,
    DataType type,
    boolean nullable,
    String schema,
    String table,
    String name,
    boolean identity) {}
