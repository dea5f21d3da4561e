package io.atll.sql.plan.logical;

import java.util.List;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.util.ImmutableBitSet;

/** What is certain of every row of a relation, whatever the data. */
public final class Properties {
  private Properties() {}

  /** Whether a condition cannot be true while all the columns are NULL. */
  public static boolean rejectsNulls(RexNode condition, ImmutableBitSet columns) {
    List<RexNode> operands = Scalars.operands(condition);
    return switch (condition.getKind()) {
      case AND -> Lists.any(operands, term -> rejectsNulls(term, columns));
      case OR -> Lists.all(operands, term -> rejectsNulls(term, columns));
      case IS_NOT_NULL, IS_FALSE -> isNull(operands.get(0), columns);
      default -> isNull(condition, columns);
    };
  }

  private static boolean isNull(RexNode node, ImmutableBitSet columns) {
    if (node instanceof RexInputRef column) {
      return columns.get(column.getIndex());
    }
    boolean strict =
        switch (node.getKind()) {
          case EQUALS, NOT_EQUALS, NOT, CAST, PLUS, MINUS, TIMES, DIVIDE, MOD, MINUS_PREFIX -> true;
          case LESS_THAN, LESS_THAN_OR_EQUAL, GREATER_THAN, GREATER_THAN_OR_EQUAL -> true;
          default -> isLike(node);
        };
    return strict && Lists.any(Scalars.operands(node), operand -> isNull(operand, columns));
  }

  public static boolean isLike(RexNode node) {
    return node instanceof RexCall call && call.getOperator().getName().equals("like");
  }

  /** Whether the value is a column that is never NULL in the relation. */
  public static boolean isNeverNull(Logical relation, RexNode value) {
    if (!(value instanceof RexInputRef reference)
        || !relation.columns().get(reference.getIndex())) {
      return false;
    }
    ImmutableBitSet column = ImmutableBitSet.of(reference.getIndex());
    if (relation instanceof Logical.Scan scan) {
      return !scan.table().column(reference.getIndex() - scan.first()).nullable();
    } else if (relation instanceof Logical.Joins joins) {
      return Lists.any(joins.conditions(), condition -> rejectsNulls(condition, column))
          || Lists.any(
              joins.members(),
              member ->
                  member.kind() == Member.Kind.INNER && isNeverNull(member.relation(), value));
    } else if (relation instanceof Logical.Filter filter
        && Lists.any(filter.conditions(), condition -> rejectsNulls(condition, column))) {
      return true;
    }
    return relation instanceof Logical.Unary unary && isNeverNull(unary.input(), value);
  }

  /** Whether no two rows have equal values, none of them NULL, in the columns. */
  public static boolean isUnique(Logical relation, ImmutableBitSet columns) {
    if (relation instanceof Logical.Scan scan) {
      return Lists.any(
          scan.table().indexes(),
          index ->
              index.isUnique()
                  && Lists.all(index.parts(), part -> columns.get(scan.first() + part.column())));
    } else if (relation instanceof Logical.Aggregate aggregate) {
      return aggregate.sets().isEmpty() && columns.contains(aggregate.keyColumns());
    } else if (relation instanceof Logical.SetOperation operation) {
      return !operation.all() && columns.contains(operation.columns());
    }
    return relation instanceof Logical.Unary unary && isUnique(unary.input(), columns);
  }

  /** Whether the rows are in an order that the statement asked for. */
  public static boolean isOrdered(Logical relation) {
    return relation instanceof Logical.Sort sort
        ? !sort.keys().isEmpty() || isOrdered(sort.input())
        : !(relation instanceof Logical.Aggregate)
            && relation instanceof Logical.Unary unary
            && isOrdered(unary.input());
  }
}
