package io.atll.sql.plan.join;

import io.atll.sql.dialect.RexFacts;
import io.atll.sql.plan.cost.Domain;
import io.atll.sql.plan.cost.Estimates;
import io.atll.sql.plan.logical.Lists;
import io.atll.sql.plan.logical.Logical;
import io.atll.sql.plan.logical.Member;
import io.atll.sql.plan.logical.Scalars;
import io.atll.sql.plan.rewrite.Conditions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.util.ImmutableBitSet;

/** Estimates the rows that a join gives. */
final class JoinSizes {
  /** An anti join that seems to keep nothing is usually there because it keeps something. */
  private static final double LEAST_UNMATCHED = 0.1;

  private final JoinGraph graph;
  private final Logical.Joins joins;
  private final Estimates estimates;
  private final Map<ImmutableBitSet, Domain> domains = new HashMap<>();
  private final IdentityHashMap<RexNode, Double> shares = new IdentityHashMap<>();

  JoinSizes(JoinGraph graph, Estimates estimates) {
    this.graph = graph;
    this.joins = new Logical.Joins(graph.members(), List.of());
    this.estimates = estimates;
  }

  double rows(JoinTree left, JoinTree right, Step step) {
    List<RexNode> lefts = new ArrayList<>();
    List<RexNode> rights = new ArrayList<>();
    Set<RexNode> counted = new HashSet<>();
    double chance = 1;
    for (Step.Key key : step.keys()) {
      RexNode own = narrowest(key.sides().left(), left.members());
      RexNode other = narrowest(key.sides().right(), right.members());
      if (counted.add(own)) {
        lefts.add(own);
        rights.add(other);
        chance *= domain(List.of(own)).matchChance(domain(List.of(other)));
      }
    }
    chance = Math.max(chance, Math.max(compositeChance(lefts), compositeChance(rights)));
    double rest = 1;
    for (RexNode condition : step.matching()) {
      rest *=
          Lists.any(step.keys(), key -> key.condition().equals(condition)) ? 1 : share(condition);
    }
    double pairs = left.rows() * right.rows() * chance * rest;
    double rows =
        switch (step.kind()) {
          case INNER -> pairs;
          case LEFT -> Math.max(left.rows(), pairs);
          case SEMI, ANTI -> {
            double matched =
                Math.min(pairs / left.rows(), domain(rights).distinctIn(right.rows()) * chance);
            yield left.rows()
                * (step.kind() == Member.Kind.SEMI
                    ? Math.min(1, matched)
                    : Math.max(LEAST_UNMATCHED, 1 - matched));
          }
        };
    for (RexNode condition : step.after()) {
      rows *= share(condition);
    }
    return Math.max(1, rows);
  }

  /**
   * The chance of a match if the keys go together, as in a composite key that the other side is
   * then taken to refer to; else 0.
   */
  private double compositeChance(List<RexNode> keys) {
    double together = domain(keys).size();
    double apart = 1;
    for (RexNode key : keys) {
      double alone = domain(List.of(key)).size();
      if (alone * 1.1 >= together) {
        return 0;
      }
      apart *= alone;
    }
    return together * 1.1 < apart ? 1 / together : 0;
  }

  /** Of the columns on one side that equal a key, the one with the fewest values. */
  private RexNode narrowest(RexNode key, long side) {
    RexNode best = null;
    if (key instanceof RexInputRef column) {
      for (RexInputRef equal : graph.equalTo(column)) {
        if ((graph.membership().of(equal) & side) != 0
            && (best == null || domain(List.of(equal)).isNarrowerThan(domain(List.of(best))))) {
          best = equal;
        }
      }
    }
    return best == null ? key : best;
  }

  private Domain domain(List<RexNode> values) {
    return domains.computeIfAbsent(
        Scalars.columns(values),
        columns -> {
          Domain product = Domain.ONE;
          for (long rest = graph.membership().of(columns); rest != 0; rest &= rest - 1) {
            Logical member = graph.members().get(Long.numberOfTrailingZeros(rest)).relation();
            product = product.times(estimates.domains().of(member, columns));
          }
          return product;
        });
  }

  /** Leaves out the part of a condition's effect that its copies have had on the members. */
  private double share(RexNode condition) {
    Double known = shares.get(condition);
    if (known != null) {
      return known;
    }
    double share = estimates.selectivity(joins, List.of(condition));
    long read = graph.membership().of(condition);
    for (long rest = read; rest != 0; rest &= rest - 1) {
      int at = Long.numberOfTrailingZeros(rest);
      RexNode copy =
          Long.bitCount(read) == 1
              ? condition
              : Conditions.implied(condition, graph.membership().columns(at));
      if (copy != null
          && graph.members().get(at).kind() == Member.Kind.INNER
          && RexFacts.isDeterministic(copy)) {
        share /= estimates.selectivity(joins, List.of(copy));
      }
    }
    shares.put(condition, Math.min(1, share));
    return Math.min(1, share);
  }
}
