package io.atll.sql.bind;

import java.util.List;
import java.util.Set;
import org.apache.calcite.rel.core.CorrelationId;
import org.apache.calcite.rex.RexNode;

/**
 * Expressions over one row that no relational operator yields, such as a row just written.
 *
 * @param variables the correlation variables by which their subqueries refer to that row
 */
public record RowExpressions(List<RexNode> expressions, Set<CorrelationId> variables) {
  static final RowExpressions NONE = new RowExpressions(List.of(), Set.of());
}
