package io.atll.sql.bind;

import io.atll.sql.error.SqlState;
import io.atll.sql.parse.Positions;
import io.atll.sql.type.CommonType;
import io.atll.sql.type.DataType;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.logical.LogicalIntersect;
import org.apache.calcite.rel.logical.LogicalMinus;
import org.apache.calcite.rel.logical.LogicalUnion;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlSetOperator;

/** UNION, INTERSECT and EXCEPT. The first term names the columns; all are cast to shared types. */
final class SetOperations {
  private SetOperations() {}

  static Rows combine(SqlCall operation, List<Rows> terms) {
    if (terms.size() == 1) {
      return terms.get(0);
    }
    List<DataType> types = commonTypes(operation, terms);
    List<RelNode> inputs = terms.stream().map(term -> Algebra.convert(term.rel(), types)).toList();
    boolean all = isAll(operation);
    RelNode rel =
        switch (operation.getKind()) {
          case UNION -> LogicalUnion.create(inputs, all);
          case INTERSECT -> LogicalIntersect.create(inputs, all);
          default -> LogicalMinus.create(inputs, all);
        };
    return Rows.named(rel, terms.get(0).names());
  }

  static boolean isAll(SqlCall operation) {
    return ((SqlSetOperator) operation.getOperator()).isAll();
  }

  static List<DataType> commonTypes(SqlCall operation, List<Rows> terms) {
    List<DataType> common = new ArrayList<>(terms.get(0).types());
    for (Rows term : terms) {
      List<DataType> types = term.types();
      if (types.size() != common.size()) {
        throw Positions.error(
            SqlState.SYNTAX_ERROR,
            "One side of %s has %s, and another has %s"
                .formatted(
                    operation.getKind(), Syntax.count(common.size(), "column"), types.size()),
            operation);
      }
      for (int i = 0; i < types.size(); i++) {
        common.set(i, CommonType.of(List.of(common.get(i), types.get(i))));
      }
    }
    return common;
  }
}
