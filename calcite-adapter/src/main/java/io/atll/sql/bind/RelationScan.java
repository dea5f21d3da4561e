package io.atll.sql.bind;

import io.atll.sql.catalog.Relation;
import org.apache.calcite.rel.AbstractRelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.type.RelDataType;

/** Every row of a stored or built-in table, with the hidden row id if it has one. */
public final class RelationScan extends AbstractRelNode {
  private final Relation relation;
  private final boolean target;

  RelationScan(Relation relation, RelDataType rowType, boolean target) {
    super(Algebra.CLUSTER, Algebra.TRAITS);
    this.relation = relation;
    this.rowType = rowType;
    this.target = target;
  }

  /** A {@code Table} or a {@code VirtualTable}, never a view. */
  public Relation relation() {
    return relation;
  }

  /** Whether these are the rows that the statement changes or locks. */
  public boolean isTarget() {
    return target;
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    return super.explainTerms(writer).item("table", relation.name()).itemIf("target", true, target);
  }
}
