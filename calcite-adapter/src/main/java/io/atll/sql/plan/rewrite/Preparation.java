package io.atll.sql.plan.rewrite;

import io.atll.sql.plan.logical.Columns;
import io.atll.sql.plan.logical.Computed;
import io.atll.sql.plan.logical.Lists;
import io.atll.sql.plan.logical.Logical;
import io.atll.sql.plan.logical.Member;
import io.atll.sql.plan.logical.Scalars;
import io.atll.sql.plan.logical.Subquery;
import java.util.List;
import java.util.function.Predicate;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.util.ImmutableBitSet;

/** The first pass, from the leaves up and through every subquery. */
public final class Preparation {
  private final Decorrelation decorrelation;
  private final boolean normalize;
  private final boolean decorrelate;

  /**
   * Chooses the rewrites.
   *
   * @param normalize whether to normalise conditions and to defer subqueries past a limit
   * @param decorrelate whether to turn subqueries into joins
   */
  public Preparation(Columns columns, boolean normalize, boolean decorrelate) {
    this.decorrelation = new Decorrelation(columns);
    this.normalize = normalize;
    this.decorrelate = decorrelate;
  }

  public Logical apply(Logical relation) {
    Logical result =
        (normalize ? deferSubqueries(relation) : relation).map(this::apply, this::apply);
    if (result instanceof Logical.Filter filter) {
      result = Logical.Filter.of(filter.input(), conditions(filter.conditions()));
    } else if (result instanceof Logical.Joins joins) {
      result =
          new Logical.Joins(
              Lists.map(
                  joins.members(), m -> new Member(m.kind(), m.relation(), conditions(m.on()))),
              conditions(joins.conditions()));
    }
    return decorrelate ? decorrelation.apply(result) : result;
  }

  /** Prepares the subqueries in an expression. */
  public RexNode apply(RexNode expression) {
    if (!Scalars.hasSubquery(expression)) {
      return expression;
    }
    return Scalars.transform(
        expression,
        part -> part instanceof Subquery query ? query.with(apply(query.body().relation())) : part);
  }

  private List<RexNode> conditions(List<RexNode> conditions) {
    return normalize ? Conditions.normalize(conditions) : conditions;
  }

  /** A subquery in the select list is run only for the rows that a limit keeps. */
  private static Logical deferSubqueries(Logical relation) {
    if (!(relation instanceof Logical.Sort sort
        && sort.fetch() != null
        && sort.input() instanceof Logical.Compute compute)) {
      return relation;
    }
    ImmutableBitSet keys = Scalars.columns(sort.expressions());
    Predicate<Computed> deferred =
        added -> Scalars.hasSubquery(added.value()) && !keys.get(added.column());
    Logical before =
        Logical.Compute.of(compute.input(), Lists.filter(compute.added(), deferred.negate()));
    return Logical.Compute.of(sort.with(before), Lists.filter(compute.added(), deferred));
  }
}
