package io.atll.sql.parse;

import io.atll.sql.error.Position;
import org.apache.calcite.sql.SqlNode;

/**
 * An expression or query that the catalog keeps as text: a default, a check or a view.
 *
 * @param text the source as written, which parses to the same node on its own
 * @param position where the text starts in its statement
 */
public record Fragment(SqlNode node, String text, Position position) {}
