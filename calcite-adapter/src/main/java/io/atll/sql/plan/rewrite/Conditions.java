package io.atll.sql.plan.rewrite;

import io.atll.sql.dialect.RexCalls;
import io.atll.sql.dialect.RexFacts;
import io.atll.sql.expression.Constant;
import io.atll.sql.plan.logical.Hazards;
import io.atll.sql.plan.logical.Lists;
import io.atll.sql.plan.logical.Scalars;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/**
 * Brings conditions, for which unknown is as good as false, to the form that the rules look for.
 */
public final class Conditions {
  /** A longer list stays one term under NOT, as it gains nothing by being split. */
  private static final int MOST_TERMS_TO_NEGATE = 16;

  private Conditions() {}

  /** Moves NOT inwards, pulls common factors out of ORs, and drops repeats. */
  static List<RexNode> normalize(List<RexNode> conditions) {
    List<RexNode> conjuncts = new ArrayList<>();
    for (RexNode condition : conditions) {
      conjuncts.addAll(Scalars.conjuncts(normalize(condition)));
    }
    conjuncts.removeIf(Conditions::isAlwaysTrue);
    return distinct(conjuncts);
  }

  private static boolean isAlwaysTrue(RexNode condition) {
    Constant constant = RexFacts.constant(condition);
    return constant != null && Boolean.TRUE.equals(constant.value());
  }

  static List<RexNode> distinct(List<RexNode> conditions) {
    if (conditions.size() < 2) {
      return conditions;
    }
    Set<RexNode> seen = new HashSet<>();
    return Lists.filter(conditions, one -> seen.add(one) || Hazards.isVolatile(one));
  }

  private static RexNode normalize(RexNode condition) {
    List<RexNode> operands = Scalars.operands(condition);
    return switch (condition.getKind()) {
      case AND -> Scalars.and(normalize(operands));
      case OR -> factor(Scalars.or(Lists.map(operands, Conditions::normalize)));
      case IS_TRUE -> normalize(RexCalls.condition(operands.get(0)));
      case NOT -> {
        RexNode negation = negate(operands.get(0));
        yield negation == null ? condition : normalize(negation);
      }
      default -> condition;
    };
  }

  /** The negation without a NOT on top, or null. */
  private static @Nullable RexNode negate(RexNode node) {
    List<RexNode> operands = Scalars.operands(node);
    if (operands.size() > MOST_TERMS_TO_NEGATE) {
      return null;
    }
    UnaryOperator<RexNode> not = term -> Scalars.predicate(SqlStdOperatorTable.NOT, term);
    return switch (node.getKind()) {
      case EQUALS, NOT_EQUALS, LESS_THAN, LESS_THAN_OR_EQUAL, GREATER_THAN, GREATER_THAN_OR_EQUAL ->
          Scalars.predicate(
              Scalars.comparison(node.getKind().negateNullSafe()),
              operands.get(0),
              operands.get(1));
      case IS_NULL -> Scalars.predicate(SqlStdOperatorTable.IS_NOT_NULL, operands.get(0));
      case IS_NOT_NULL -> Scalars.predicate(SqlStdOperatorTable.IS_NULL, operands.get(0));
      case NOT -> operands.get(0);
      case AND -> Scalars.or(Lists.map(operands, not));
      case OR -> Scalars.and(Lists.map(operands, not));
      default -> null;
    };
  }

  /** {@code (a AND b) OR (a AND c)} becomes {@code a AND (b OR c)}. */
  private static RexNode factor(RexNode or) {
    List<RexNode> disjuncts = Scalars.disjuncts(or);
    List<RexNode> common = Scalars.conjuncts(disjuncts.get(0));
    for (int i = 1; i < disjuncts.size() && !common.isEmpty(); i++) {
      common.retainAll(new HashSet<>(Scalars.conjuncts(disjuncts.get(i))));
    }
    common.removeIf(term -> !isCopyable(term));
    if (common.isEmpty()) {
      return Scalars.or(disjuncts);
    }
    Set<RexNode> factors = new HashSet<>(common);
    List<RexNode> rests = new ArrayList<>();
    for (RexNode disjunct : disjuncts) {
      List<RexNode> rest = Scalars.conjuncts(disjunct);
      rest.removeIf(factors::contains);
      if (rest.isEmpty()) {
        return Scalars.and(common);
      }
      rests.addAll(Scalars.disjuncts(Scalars.and(rest)));
    }
    common.add(Scalars.or(rests));
    return Scalars.and(common);
  }

  /** Whether the term may be taken out of its OR, where an earlier term may be guarding it. */
  private static boolean isCopyable(RexNode term) {
    return !RexFacts.canFail(term);
  }

  /**
   * What an OR demands of some columns whichever of its terms holds, or null if nothing: {@code (a
   * = 1 AND b = 2) OR (a = 3 AND b = 4)} demands {@code a = 1 OR a = 3}.
   */
  public static @Nullable RexNode implied(RexNode condition, ImmutableBitSet columns) {
    if (!condition.isA(SqlKind.OR)) {
      return null;
    }
    List<RexNode> demands = new ArrayList<>();
    for (RexNode disjunct : Scalars.operands(condition)) {
      List<RexNode> own = Scalars.conjuncts(disjunct);
      own.removeIf(
          term ->
              !Scalars.reads(term, columns)
                  || !columns.contains(Scalars.columns(term))
                  || !isCopyable(term));
      if (own.isEmpty()) {
        return null;
      }
      demands.addAll(Scalars.disjuncts(Scalars.and(own)));
    }
    return factor(Scalars.or(distinct(demands)));
  }
}
