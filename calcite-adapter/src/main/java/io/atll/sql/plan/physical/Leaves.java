package io.atll.sql.plan.physical;

import io.atll.sql.exec.scan.ValuesNode;
import io.atll.sql.exec.scan.VirtualScanNode;
import io.atll.sql.plan.logical.Columns;
import io.atll.sql.plan.logical.Lists;
import io.atll.sql.plan.logical.Logical;
import io.atll.sql.type.DataType;
import java.util.List;

/** Plans the sources of rows that offer no choice. */
final class Leaves {
  /** What is assumed of a built-in table and of one round of a recursion. */
  private static final double FEW_ROWS = 20;

  private Leaves() {}

  static Candidate plan(Logical leaf, Columns columns) {
    if (leaf instanceof Logical.Rows rows) {
      List<DataType> types = Lists.map(rows.layout(), columns::type);
      int count = rows.rows().size();
      return new Candidate(
          count,
          count,
          rows.layout(),
          scope ->
              new ValuesNode(types, Lists.map(rows.rows(), r -> Lists.map(r, scope::compile))));
    } else if (leaf instanceof Logical.VirtualScan scan) {
      return new Candidate(
          FEW_ROWS, FEW_ROWS, scan.layout(), s -> new VirtualScanNode(scan.table()));
    }
    Logical.WorkTable table = (Logical.WorkTable) leaf;
    return new Candidate(1, 1, table.layout(), scope -> scope.workTable(table.id()));
  }
}
