package io.atll.sql.plan.access;

import io.atll.sql.catalog.Index;
import java.util.List;
import org.apache.calcite.rex.RexNode;

/**
 * One way to read the rows of a table that pass some conditions.
 *
 * @param residual the conditions that are still to be tested on each row, in order
 * @param entries how many the spans hold
 * @param rows how many pass
 */
public record AccessPath(
    Index index,
    List<Span> spans,
    boolean reverse,
    List<RexNode> residual,
    double entries,
    double rows,
    double cost) {}
