package io.atll.sql.plan.physical;

import io.atll.sql.exec.scan.SeriesNode;
import io.atll.sql.exec.scan.ValuesNode;
import io.atll.sql.exec.scan.VirtualScanNode;
import io.atll.sql.expression.Expression;
import io.atll.sql.plan.logical.Columns;
import io.atll.sql.plan.logical.Lists;
import io.atll.sql.plan.logical.Logical;
import io.atll.sql.type.DataType;
import java.util.List;

/** Plans the sources of rows that offer no choice. */
final class Leaves {
  private static final double BUILT_IN_TABLE_ROWS = 20;
  private static final double SERIES_ROWS = 1_000;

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
    } else if (leaf instanceof Logical.Series series) {
      return new Candidate(
          SERIES_ROWS,
          SERIES_ROWS,
          List.of(series.column()),
          scope -> {
            List<Expression> arguments = Lists.map(series.expressions(), scope::compile);
            return new SeriesNode(arguments.get(0), arguments.get(1), arguments.get(2));
          });
    } else if (leaf instanceof Logical.VirtualScan scan) {
      return new Candidate(
          BUILT_IN_TABLE_ROWS,
          BUILT_IN_TABLE_ROWS,
          scan.layout(),
          s -> new VirtualScanNode(scan.table()));
    }
    Logical.WorkTable table = (Logical.WorkTable) leaf;
    return new Candidate(1, 1, table.layout(), scope -> scope.workTable(table.id()));
  }
}
