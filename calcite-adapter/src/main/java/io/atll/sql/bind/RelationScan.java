package io.atll.sql.bind;

import io.atll.sql.catalog.Relation;
import org.apache.calcite.rel.AbstractRelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.type.RelDataType;

/** Every row of a stored or built-in table, with the hidden row id if it has one. */
public final class RelationScan extends AbstractRelNode {
  private final Relation relation;
  private final String name;

  RelationScan(Relation relation, String name, RelDataType rowType) {
    super(Algebra.CLUSTER, Algebra.TRAITS);
    this.relation = relation;
    this.name = name;
    this.rowType = rowType;
  }

  /** A {@code Table} or a {@code VirtualTable}, never a view. */
  public Relation relation() {
    return relation;
  }

  /** What the statement calls the table: its alias, or else its name. */
  public String name() {
    return name;
  }

  RelationScan named(String alias) {
    return new RelationScan(relation, alias, getRowType());
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    return super.explainTerms(writer).item("table", relation.name());
  }
}
