package io.atll.sql.dialect;

import io.atll.sql.expression.Cast;
import io.atll.sql.expression.ColumnReference;
import io.atll.sql.expression.Expression;
import io.atll.sql.expression.Folding;
import io.atll.sql.expression.InList;
import io.atll.sql.expression.Junction;
import io.atll.sql.expression.Not;
import io.atll.sql.expression.Parameter;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.jspecify.annotations.Nullable;

/** Turns a {@code RexNode} into an {@link Expression} of the same type, and folds its constants. */
public final class ExpressionCompiler {
  /** Compiles the nodes that only a plan understands: columns, subqueries, outer references. */
  @FunctionalInterface
  public interface Hook {
    /** Asked first for every node; null leaves the node to the compiler. */
    @Nullable Expression compile(RexNode node);
  }

  /** With fewer items, comparing each is quicker than building a set. */
  private static final int SHORTEST_IN_LIST = 3;

  private final Hook hook;

  private ExpressionCompiler(Hook hook) {
    this.hook = hook;
  }

  /** Compiles a node whose input references are the positions of its input's columns. */
  public static Expression compile(RexNode node) {
    return compile(node, unclaimed -> null);
  }

  public static Expression compile(RexNode node, Hook hook) {
    return new ExpressionCompiler(hook).visit(node);
  }

  private Expression visit(RexNode node) {
    Expression claimed = hook.compile(node);
    if (claimed != null) {
      return claimed;
    } else if (node instanceof RexLiteral literal) {
      return Literals.toConstant(literal);
    } else if (node instanceof RexInputRef column) {
      return new ColumnReference(column.getIndex(), RexCalls.typeOf(node));
    } else if (node instanceof RexDynamicParam parameter) {
      return new Parameter(parameter.getIndex(), RexCalls.typeOf(node));
    } else if (!(node instanceof RexCall)) {
      throw new IllegalArgumentException("No hook compiled " + node);
    }
    RexCall call = (RexCall) node;
    Expression bound =
        switch (call.getKind()) {
          case CAST -> visit(call.getOperands().get(0));
          case OR -> Junction.or(terms(call, SqlKind.EQUALS));
          case AND -> Junction.and(terms(call, SqlKind.NOT_EQUALS));
          default -> Operators.bind(call.getOperator(), visitAll(call.getOperands()));
        };
    // Also for other calls: a literal that replaced a column may have narrowed the type.
    return Cast.of(Folding.fold(bound), RexCalls.typeOf(call));
  }

  private List<Expression> visitAll(List<RexNode> nodes) {
    List<Expression> expressions = new ArrayList<>(nodes.size());
    for (RexNode node : nodes) {
      expressions.add(visit(node));
    }
    return expressions;
  }

  /**
   * The terms of an OR or AND, with each run of {@code x = item} or {@code x <> item} as a list.
   */
  private List<Expression> terms(RexCall junction, SqlKind comparison) {
    List<RexNode> nodes = junction.getOperands();
    List<Expression> terms = new ArrayList<>();
    int start = 0;
    while (start < nodes.size()) {
      int end = endOfRun(nodes, start, comparison);
      List<RexNode> run = nodes.subList(start, Math.max(end, start + 1));
      Expression list = run.size() < SHORTEST_IN_LIST ? null : inList(run);
      if (list == null) {
        terms.addAll(visitAll(run));
      } else {
        terms.add(comparison == SqlKind.EQUALS ? list : new Not(list));
      }
      start += run.size();
    }
    return terms;
  }

  private static int endOfRun(List<RexNode> nodes, int start, SqlKind comparison) {
    int end = start;
    while (end < nodes.size()
        && nodes.get(end).isA(comparison)
        && RexFacts.isFixed(operand(nodes.get(end), 1))
        && operand(nodes.get(end), 0).equals(operand(nodes.get(start), 0))) {
      end++;
    }
    return end;
  }

  private @Nullable Expression inList(List<RexNode> comparisons) {
    Expression needle = visit(operand(comparisons.get(0), 0));
    List<Expression> items = new ArrayList<>(comparisons.size());
    for (RexNode comparison : comparisons) {
      Expression item = visit(operand(comparison, 1));
      if (!InList.accepts(needle, item)) {
        return null;
      }
      items.add(item);
    }
    return Folding.fold(InList.of(needle, items));
  }

  private static RexNode operand(RexNode call, int index) {
    return ((RexCall) call).getOperands().get(index);
  }
}
