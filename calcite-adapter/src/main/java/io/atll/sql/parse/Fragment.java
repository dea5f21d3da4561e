package io.atll.sql.parse;

import org.apache.calcite.sql.SqlNode;

/**
 * An expression or query that the catalog keeps as text: a default, a check or a view.
 *
 * @param text the source as written, which parses to the same node on its own
 */
public record Fragment(SqlNode node, String text) {}
