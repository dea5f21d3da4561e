package io.atll.sql.bind;

import io.atll.sql.dialect.RexCalls;
import io.atll.sql.dialect.RexFacts;
import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.parse.Positions;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlBetweenOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;

/** Binds comparisons, of values or of rows, and what is written out as comparisons. */
final class Predicates {
  private final ExpressionBinder binder;
  private final Context context;

  Predicates(ExpressionBinder binder) {
    this.binder = binder;
    this.context = binder.context;
  }

  static boolean isOne(SqlCall call) {
    return switch (call.getKind()) {
      case IN, SOME, BETWEEN, CASE, DECODE, IS_NULL, IS_NOT_NULL -> true;
      default -> SqlKind.BINARY_COMPARISON.contains(call.getKind());
    };
  }

  RexNode bind(SqlCall call) {
    List<SqlNode> operands = call.getOperandList();
    SqlNode first = operands.get(0);
    return switch (call.getKind()) {
      case IN, SOME ->
          operands.get(1) instanceof SqlNodeList items
              ? in(first, items)
              : Subqueries.some(binder.scope, call, binder.bindAll(fields(first)));
      case BETWEEN -> between(call);
      case CASE -> choice(operands, binder::condition);
      case DECODE -> simpleCase(first, operands.subList(1, operands.size()));
      case IS_NULL, IS_NOT_NULL -> RexCalls.call(call.getOperator(), operand(first));
      default -> compare(call.getOperator(), operand(first), operand(operands.get(1)));
    };
  }

  private RexNode in(SqlNode left, List<SqlNode> items) {
    return repeated(
        left,
        items.size(),
        value ->
            Algebra.junction(
                SqlStdOperatorTable.OR, items.stream().map(item -> equal(value, item)).toList()));
  }

  private RexNode between(SqlCall call) {
    return repeated(
        call.operand(0),
        2,
        value -> {
          long before = context.terms();
          RexNode low = operand(call.operand(1));
          RexNode high = operand(call.operand(2));
          if (((SqlBetweenOperator) call.getOperator()).flag
              == SqlBetweenOperator.Flag.ASYMMETRIC) {
            return within(value, low, high);
          }
          context.charge(context.terms() - before);
          return RexCalls.call(
              SqlStdOperatorTable.OR, within(value, low, high), within(value, high, low));
        });
  }

  private RexNode within(RexNode value, RexNode low, RexNode high) {
    return Algebra.junction(
        SqlStdOperatorTable.AND,
        List.of(
            compare(SqlStdOperatorTable.GREATER_THAN_OR_EQUAL, value, low),
            compare(SqlStdOperatorTable.LESS_THAN_OR_EQUAL, value, high)));
  }

  private RexNode simpleCase(SqlNode subject, List<SqlNode> branches) {
    return repeated(
        subject, branches.size() / 2, value -> choice(branches, when -> equal(value, when)));
  }

  /** A CASE, from its WHENs and THENs in turn and then its ELSE. */
  private RexNode choice(List<SqlNode> branches, Function<SqlNode, RexNode> test) {
    List<RexNode> operands = new ArrayList<>();
    for (SqlNode node : branches) {
      boolean when = operands.size() % 2 == 0 && operands.size() < branches.size() - 1;
      operands.add(when ? test.apply(node) : binder.bind(node));
    }
    return RexCalls.call(SqlStdOperatorTable.CASE, operands);
  }

  /** Binds an operand that will stand in several comparisons, and yet has one value. */
  private RexNode repeated(SqlNode node, int times, UnaryOperator<RexNode> comparisons) {
    long terms = context.terms();
    int volatileCalls = context.volatileCalls();
    RexNode value = operand(node);
    if (times <= 1) {
      return comparisons.apply(value);
    }
    context.charge((context.terms() - terms) * (times - 1));
    if (context.volatileCalls() > volatileCalls
        && RexFacts.isDeterministic(value)
        && RexUtil.SubQueryFinder.find(value) != null) {
      throw Positions.error(
          SqlState.UNSUPPORTED,
          "A subquery whose value changes on each use cannot be compared twice; move it to FROM",
          node);
    }
    return RexCalls.once(value, comparisons);
  }

  private RexNode equal(RexNode left, SqlNode right) {
    try {
      return compare(SqlStdOperatorTable.EQUALS, left, operand(right));
    } catch (SqlError e) {
      throw Positions.locate(e, right.getParserPosition());
    }
  }

  private RexNode compare(SqlOperator operator, RexNode left, RexNode right) {
    if (!left.isA(SqlKind.ROW) && !right.isA(SqlKind.ROW)) {
      context.parameters.suggest(left, RexCalls.typeOf(right));
      context.parameters.suggest(right, RexCalls.typeOf(left));
    }
    return RexCalls.call(operator, left, right);
  }

  private RexNode operand(SqlNode node) {
    if (node.getKind() != SqlKind.ROW) {
      return binder.bind(node);
    }
    List<SqlNode> fields = fields(node);
    // An ordering of rows nests a level for each field.
    fields.forEach(field -> context.enter());
    fields.forEach(field -> context.leave());
    return RexCalls.BUILDER.makeCall(SqlStdOperatorTable.ROW, binder.bindAll(fields));
  }

  private static List<SqlNode> fields(SqlNode node) {
    return node.getKind() == SqlKind.ROW ? Syntax.parts(node) : List.of(node);
  }
}
