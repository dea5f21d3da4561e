package io.atll.sql.plan.logical;

import io.atll.sql.dialect.RexCalls;
import io.atll.sql.dialect.TypeFactory;
import io.atll.sql.type.DataType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlSpecialOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.util.ImmutableBitSet;

/** Takes scalar expressions apart and puts them together. */
public final class Scalars {
  /**
   * Wraps a condition so that a row on which it fails passes, to meet the condition again later.
   */
  public static final SqlOperator PRESCREEN =
      new SqlSpecialOperator("PRESCREEN", SqlKind.OTHER_FUNCTION);

  private static final RelDataType BOOLEAN = TypeFactory.toRelType(DataType.BOOLEAN, true);

  private Scalars() {}

  public static List<RexNode> operands(RexNode node) {
    return node instanceof RexCall call ? call.getOperands() : List.of();
  }

  /** A call that gives a truth value, of operands that need no conversion. */
  public static RexNode predicate(SqlOperator operator, RexNode... operands) {
    return RexCalls.BUILDER.makeCall(BOOLEAN, operator, List.of(operands));
  }

  public static SqlOperator comparison(SqlKind kind) {
    return switch (kind) {
      case EQUALS -> SqlStdOperatorTable.EQUALS;
      case NOT_EQUALS -> SqlStdOperatorTable.NOT_EQUALS;
      case LESS_THAN -> SqlStdOperatorTable.LESS_THAN;
      case LESS_THAN_OR_EQUAL -> SqlStdOperatorTable.LESS_THAN_OR_EQUAL;
      case GREATER_THAN -> SqlStdOperatorTable.GREATER_THAN;
      case GREATER_THAN_OR_EQUAL -> SqlStdOperatorTable.GREATER_THAN_OR_EQUAL;
      default -> throw new IllegalArgumentException(kind + " is not a comparison");
    };
  }

  public static boolean isPrescreen(RexNode node) {
    return node instanceof RexCall call && call.getOperator().equals(PRESCREEN);
  }

  public static RexNode and(List<RexNode> terms) {
    return terms.isEmpty() ? RexCalls.literal(true) : junction(SqlStdOperatorTable.AND, terms);
  }

  public static RexNode or(List<RexNode> terms) {
    return junction(SqlStdOperatorTable.OR, terms);
  }

  private static RexNode junction(SqlOperator operator, List<RexNode> terms) {
    return terms.size() == 1 ? terms.get(0) : RexCalls.BUILDER.makeCall(BOOLEAN, operator, terms);
  }

  public static List<RexNode> conjuncts(RexNode node) {
    List<RexNode> terms = new ArrayList<>();
    flatten(node, SqlKind.AND, terms);
    terms.removeIf(term -> term instanceof RexLiteral && term.isAlwaysTrue());
    return terms;
  }

  public static List<RexNode> disjuncts(RexNode node) {
    List<RexNode> terms = new ArrayList<>();
    flatten(node, SqlKind.OR, terms);
    return terms;
  }

  private static void flatten(RexNode node, SqlKind junction, List<RexNode> terms) {
    if (node.isA(junction)) {
      for (RexNode operand : operands(node)) {
        flatten(operand, junction, terms);
      }
    } else {
      terms.add(node);
    }
  }

  /** The columns that an expression reads, through its subqueries too. */
  public static ImmutableBitSet columns(RexNode node) {
    return columns(List.of(node));
  }

  public static ImmutableBitSet columns(List<? extends RexNode> nodes) {
    ImmutableBitSet.Builder found = ImmutableBitSet.builder();
    collect(nodes, found);
    return found.build();
  }

  private static void collect(List<? extends RexNode> nodes, ImmutableBitSet.Builder found) {
    for (RexNode node : nodes) {
      if (node instanceof RexInputRef reference) {
        found.set(reference.getIndex());
      } else if (node instanceof Subquery subquery) {
        found.addAll(subquery.outerColumns());
      }
      collect(operands(node), found);
    }
  }

  public static boolean reads(RexNode node, ImmutableBitSet columns) {
    return contains(
        node,
        part ->
            part instanceof RexInputRef reference
                ? columns.get(reference.getIndex())
                : part instanceof Subquery subquery && subquery.outerColumns().intersects(columns));
  }

  /** Whether the test holds for the node or any below it, subqueries' bodies aside. */
  public static boolean contains(RexNode node, Predicate<RexNode> test) {
    if (test.test(node)) {
      return true;
    }
    for (RexNode operand : operands(node)) {
      if (contains(operand, test)) {
        return true;
      }
    }
    return false;
  }

  public static boolean hasSubquery(RexNode node) {
    return contains(node, part -> part instanceof Subquery);
  }

  /** Changes each node, after its operands. Subqueries' bodies are not entered. */
  public static RexNode transform(RexNode node, UnaryOperator<RexNode> change) {
    if (node instanceof RexCall call && !call.getOperands().isEmpty()) {
      List<RexNode> operands = Lists.map(call.getOperands(), one -> transform(one, change));
      return change.apply(call.clone(call.getType(), operands));
    }
    return change.apply(node);
  }

  /** Replaces columns by expressions. No subquery's body may read those columns. */
  public static RexNode substitute(RexNode node, Map<Integer, ? extends RexNode> values) {
    return transform(
        node,
        part -> {
          RexNode value = part instanceof RexInputRef column ? values.get(column.getIndex()) : null;
          return value == null ? part : value;
        });
  }
}
