package io.atll.sql.bind;

import org.apache.calcite.rel.AbstractRelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.type.RelDataType;

/** The rows that the last round of a {@link Recursion} added. */
public final class WorkTableScan extends AbstractRelNode {
  private final int workTable;

  WorkTableScan(RelDataType rowType, int workTable) {
    super(Algebra.CLUSTER, Algebra.TRAITS);
    this.rowType = rowType;
    this.workTable = workTable;
  }

  /** The same as {@link Recursion#workTable()}. */
  public int workTable() {
    return workTable;
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    return super.explainTerms(writer).item("workTable", workTable);
  }
}
