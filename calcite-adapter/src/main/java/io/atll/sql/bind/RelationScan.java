package io.atll.sql.bind;

import io.atll.sql.catalog.Relation;
import java.util.List;
import org.apache.calcite.plan.Convention;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.rel.core.TableScan;

/** Every row of a stored or built-in table, with the hidden row id if it has one. */
public final class RelationScan extends TableScan {
  private final Relation relation;
  private final boolean target;

  RelationScan(RelOptCluster cluster, RelOptTable table, Relation relation, boolean target) {
    super(cluster, cluster.traitSetOf(Convention.NONE), List.of(), table);
    this.relation = relation;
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
}
