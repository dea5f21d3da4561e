package io.atll.sql.dialect;

import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;

/** Rewrites a comparison or NULL test of rows, such as {@code (a, b) < (1, 2)}, field by field. */
final class RowComparisons {
  private RowComparisons() {}

  static boolean applies(SqlKind kind, List<RexNode> operands) {
    boolean test = kind == SqlKind.IS_NULL || kind == SqlKind.IS_NOT_NULL;
    return (test || SqlKind.BINARY_COMPARISON.contains(kind))
        && operands.stream().anyMatch(operand -> operand.isA(SqlKind.ROW));
  }

  static RexNode expand(SqlOperator operator, List<RexNode> rows) {
    List<RexNode> left = fields(rows.get(0));
    List<RexNode> right = fields(rows.get(rows.size() - 1));
    if (left.size() != right.size()) {
      throw new SqlError(
          SqlState.TYPE_MISMATCH,
          "Cannot compare a row of " + left.size() + " values with one of " + right.size());
    }
    SqlKind kind = operator.getKind();
    if (kind == SqlKind.LESS_THAN || kind == SqlKind.LESS_THAN_OR_EQUAL) {
      return order(
          operator,
          SqlStdOperatorTable.LESS_THAN,
          SqlStdOperatorTable.LESS_THAN_OR_EQUAL,
          left,
          right);
    } else if (kind == SqlKind.GREATER_THAN || kind == SqlKind.GREATER_THAN_OR_EQUAL) {
      return order(
          operator,
          SqlStdOperatorTable.GREATER_THAN,
          SqlStdOperatorTable.GREATER_THAN_OR_EQUAL,
          left,
          right);
    }
    List<RexNode> terms = new ArrayList<>();
    for (int i = 0; i < left.size(); i++) {
      terms.add(
          RexCalls.call(operator, List.of(left.get(i), right.get(i)).subList(0, rows.size())));
    }
    boolean any = kind == SqlKind.NOT_EQUALS || kind == SqlKind.IS_DISTINCT_FROM;
    return terms.size() == 1
        ? terms.get(0)
        : RexCalls.call(any ? SqlStdOperatorTable.OR : SqlStdOperatorTable.AND, terms);
  }

  /** {@code a <= x AND (a < x OR rest)}, whose first term gives an index its range. */
  private static RexNode order(
      SqlOperator operator,
      SqlOperator strict,
      SqlOperator loose,
      List<RexNode> left,
      List<RexNode> right) {
    int last = left.size() - 1;
    RexNode rest = RexCalls.call(operator, left.get(last), right.get(last));
    for (int i = last - 1; i >= 0; i--) {
      RexNode decided = RexCalls.call(strict, left.get(i), right.get(i));
      // Where this field is NULL the whole is unknown, whatever the rest says.
      rest =
          RexCalls.call(
              SqlStdOperatorTable.AND,
              RexCalls.call(loose, left.get(i), right.get(i)),
              RexCalls.call(SqlStdOperatorTable.OR, decided, rest));
    }
    return rest;
  }

  private static List<RexNode> fields(RexNode node) {
    return node.isA(SqlKind.ROW) ? ((RexCall) node).getOperands() : List.of(node);
  }
}
