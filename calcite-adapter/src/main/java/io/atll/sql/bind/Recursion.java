package io.atll.sql.bind;

import java.util.List;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.BiRel;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.type.RelDataType;

/**
 * A recursive {@code WITH} item. Yields the left input, and then the right one again and again, its
 * {@link WorkTableScan}s reading the rows of the round before, until a round adds none.
 */
public final class Recursion extends BiRel {
  private final int workTable;
  private final boolean all;

  Recursion(RelNode seed, RelNode step, RelDataType rowType, int workTable, boolean all) {
    super(seed.getCluster(), seed.getTraitSet(), seed, step);
    this.rowType = rowType;
    this.workTable = workTable;
    this.all = all;
  }

  /** Tells this recursion's scans from those of another in the same statement. */
  public int workTable() {
    return workTable;
  }

  /** Whether duplicates are kept, as by {@code UNION ALL}. */
  public boolean all() {
    return all;
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new Recursion(inputs.get(0), inputs.get(1), getRowType(), workTable, all);
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    return super.explainTerms(writer).item("workTable", workTable).item("all", all);
  }
}
