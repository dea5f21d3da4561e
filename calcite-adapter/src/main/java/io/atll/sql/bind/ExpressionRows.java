package io.atll.sql.bind;

import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.AbstractRelNode;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;

/**
 * {@code VALUES} of any expressions. Calcite's own holds only literals, and makes a union of
 * projections of the rest.
 *
 * <p>As the source of an insert its values keep their own types, and the row type is the table's.
 */
public final class ExpressionRows extends AbstractRelNode {
  private final List<List<RexNode>> rows;

  ExpressionRows(RelDataType rowType, List<List<RexNode>> rows) {
    super(Algebra.CLUSTER, Algebra.TRAITS);
    this.rowType = rowType;
    this.rows = rows;
  }

  public List<List<RexNode>> rows() {
    return rows;
  }

  @Override
  public RelNode accept(RexShuttle shuttle) {
    List<List<RexNode>> visited = new ArrayList<>(rows.size());
    for (List<RexNode> row : rows) {
      visited.add(shuttle.apply(row));
    }
    return visited.equals(rows) ? this : new ExpressionRows(getRowType(), visited);
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    return super.explainTerms(writer).item("rows", rows);
  }
}
