package io.atll.sql.plan.rewrite;

import io.atll.sql.dialect.RexCalls;
import io.atll.sql.dialect.RexFacts;
import io.atll.sql.plan.logical.Columns;
import io.atll.sql.plan.logical.Compare;
import io.atll.sql.plan.logical.Computed;
import io.atll.sql.plan.logical.FunctionCall;
import io.atll.sql.plan.logical.Hazards;
import io.atll.sql.plan.logical.Lists;
import io.atll.sql.plan.logical.Logical;
import io.atll.sql.plan.logical.Member;
import io.atll.sql.plan.logical.Properties;
import io.atll.sql.plan.logical.Scalars;
import io.atll.sql.plan.logical.Subquery;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/**
 * Turns a subquery into a member of its query's join, in the few shapes where that is certain to
 * give the same rows. Any other subquery stays, and runs once for each outer row.
 *
 * <p>The member is no commitment to a method: it may still be probed row by row through an index.
 */
final class Decorrelation {
  /** The aggregates that give NULL for no rows, and that no value can make fail. */
  private static final Set<String> NULL_WHEN_EMPTY =
      Set.of("SUM", "AVG", "MIN", "MAX", "BOOL_AND", "BOOL_OR", "STDDEV_POP", "STDDEV_SAMP");

  private final Columns columns;

  Decorrelation(Columns columns) {
    this.columns = columns;
  }

  Logical apply(Logical relation) {
    if (!Lists.any(relation.expressions(), Scalars::hasSubquery)
        || Properties.isOrdered(relation)) {
      return relation;
    } else if (relation instanceof Logical.Filter filter) {
      return new Rewrite(filter.input()).filter(filter.conditions());
    } else if (relation instanceof Logical.Joins joins) {
      return new Rewrite(new Logical.Joins(joins.members(), List.of())).filter(joins.conditions());
    } else if (relation instanceof Logical.Compute compute) {
      Rewrite rewrite = new Rewrite(compute.input());
      List<Computed> added =
          Lists.map(
              compute.added(), one -> new Computed(one.column(), rewrite.scalars(one.value())));
      return new Logical.Compute(rewrite.joined, added);
    }
    return relation;
  }

  /** A subquery's body without its select list, whose values are given over what remains. */
  private record Body(Logical relation, List<RexNode> values) {
    static Body of(Logical relation, List<RexNode> values) {
      if (relation instanceof Logical.Sort sort && !sort.isLimited()) {
        return of(sort.input(), values);
      } else if (relation instanceof Logical.Compute compute
          && !Lists.any(values, Scalars::hasSubquery)) {
        Map<Integer, RexNode> added = new HashMap<>();
        compute.added().forEach(one -> added.put(one.column(), one.value()));
        List<RexNode> inlined = Lists.map(values, value -> Scalars.substitute(value, added));
        // A literal is compared by rules of its own, so it must not take a column's place.
        if (!Lists.any(inlined, RexFacts::isFixed)) {
          return of(compute.input(), inlined);
        }
      }
      return new Body(relation, values);
    }
  }

  /** A relation parted from its last conditions: those that need, or may rely on, the outer row. */
  private record Split(Logical relation, List<RexNode> lifted) {
    /** Null if the outer row is also read further down. */
    static @Nullable Split of(Logical body, ImmutableBitSet outer) {
      Logical rest = body;
      List<RexNode> conditions = List.of();
      if (body instanceof Logical.Filter filter) {
        rest = filter.input();
        conditions = filter.conditions();
      } else if (body instanceof Logical.Joins joins) {
        rest = new Logical.Joins(joins.members(), List.of());
        conditions = joins.conditions();
      }
      List<RexNode> kept = new ArrayList<>();
      List<RexNode> lifted = new ArrayList<>();
      for (RexNode condition : conditions) {
        boolean lift =
            Scalars.reads(condition, outer) || !(lifted.isEmpty() || Hazards.isSafe(condition));
        (lift ? lifted : kept).add(condition);
      }
      return rest.outerColumns().intersects(outer)
          ? null
          : new Split(Logical.Filter.of(rest, kept), lifted);
    }
  }

  /** Adds members to one relation. */
  private final class Rewrite {
    private final Logical input;
    private final ImmutableBitSet outer;
    private Logical joined;

    Rewrite(Logical input) {
      this.input = input;
      this.outer = input.columns();
      this.joined = input;
    }

    Logical filter(List<RexNode> conditions) {
      for (RexNode condition : conditions) {
        boolean negated = condition.isA(SqlKind.NOT);
        RexNode test = negated ? Scalars.operands(condition).get(0) : condition;
        Member member = test instanceof Subquery subquery ? member(subquery, negated) : null;
        joined =
            member == null ? filtered(scalars(condition)) : Logical.Joins.append(joined, member);
      }
      return joined;
    }

    private Logical filtered(RexNode condition) {
      return Logical.Filter.of(joined, List.of(condition));
    }

    /** The semi or anti join that does the work of an EXISTS or an ANY, or null. */
    private @Nullable Member member(Subquery subquery, boolean negated) {
      if (subquery.form() == Subquery.Form.SCALAR
          || !Scalars.reads(subquery, outer)
          || Hazards.isVolatile(subquery)
          || Lists.any(subquery.getOperands(), Scalars::hasSubquery)) {
        return null;
      }
      boolean correlated = subquery.outerColumns().intersects(outer);
      List<RexNode> values = Lists.map(subquery.body().columns(), columns::reference);
      Body body =
          correlated
              ? Body.of(subquery.body().relation(), values)
              : new Body(subquery.body().relation(), values);
      Split split = Split.of(body.relation(), outer);
      if (split == null || Lists.any(body.values(), Scalars::hasSubquery)) {
        return null;
      }
      List<RexNode> on = new ArrayList<>(split.lifted());
      if (values.size() > 1 && subquery.comparison() != SqlKind.EQUALS) {
        return null;
      }
      for (int i = 0; i < values.size(); i++) {
        RexNode operand = subquery.getOperands().get(i);
        RexNode value = body.values().get(i);
        RexNode match = RexCalls.call(Scalars.comparison(subquery.comparison()), operand, value);
        // NOT IN drops a row that might match, as well as one that does.
        boolean unknownMatters =
            negated
                && !(Properties.isNeverNull(input, operand)
                    && Properties.isNeverNull(split.relation(), value));
        if (!correlated && (unknownMatters || subquery.comparison() != SqlKind.EQUALS)) {
          return null; // The join would have no key, while the subquery is run only once.
        }
        on.add(unknownMatters ? Scalars.predicate(SqlStdOperatorTable.IS_NOT_FALSE, match) : match);
      }
      return new Member(negated ? Member.Kind.ANTI : Member.Kind.SEMI, split.relation(), on);
    }

    /** Replaces each correlated scalar aggregate that it can by columns of a new member. */
    RexNode scalars(RexNode expression) {
      return Scalars.transform(
          expression,
          part -> {
            RexNode value =
                part instanceof Subquery subquery
                        && subquery.form() == Subquery.Form.SCALAR
                        && subquery.outerColumns().intersects(outer)
                        && !Hazards.isVolatile(subquery)
                    ? grouped(subquery)
                    : null;
            return value == null ? part : RexCalls.cast(value, RexCalls.typeOf(part));
          });
    }

    /**
     * Groups by the inner side of each correlated equality, and joins the groups from the left. An
     * outer row with no group gets NULLs, as the aggregates would give, except that a count is 0.
     * The arithmetic on the aggregates stays where the subquery stood, under the same guards.
     */
    private @Nullable RexNode grouped(Subquery subquery) {
      Body select =
          Body.of(
              subquery.body().relation(), Lists.map(subquery.body().columns(), columns::reference));
      if (!(select.relation() instanceof Logical.Aggregate aggregate)
          || !aggregate.isScalar()
          || Scalars.hasSubquery(select.values().get(0))) {
        return null;
      }
      Logical source = aggregate.input();
      List<Computed> arguments = List.of();
      if (source instanceof Logical.Compute compute) {
        source = compute.input();
        arguments = compute.added();
      }
      List<RexNode> read =
          Lists.concat(aggregate.expressions(), Lists.map(arguments, Computed::value));
      Split split = Split.of(source, outer);
      if (split == null
          || split.relation().anyExpression(one -> !Hazards.isSafe(one))
          || Lists.any(read, one -> RexFacts.canFail(one) || Scalars.reads(one, outer))) {
        return null;
      }
      List<RexInputRef> keys = new ArrayList<>();
      for (RexNode condition : split.lifted()) {
        Compare compare = Compare.ofColumn(condition, source.columns());
        if (compare == null || compare.kind() != SqlKind.EQUALS || !Hazards.isSafe(condition)) {
          return null;
        }
        keys.add((RexInputRef) compare.left());
      }
      Map<Integer, RexNode> counts = new HashMap<>();
      for (FunctionCall call : aggregate.calls()) {
        if (call.function().equals("COUNT")) {
          List<RexNode> either = List.of(columns.reference(call.column()), RexCalls.literal(0L));
          counts.put(call.column(), RexCalls.call("coalesce", either));
        } else if (!NULL_WHEN_EMPTY.contains(call.function())) {
          return null;
        }
      }
      if (keys.isEmpty()) {
        return null;
      }
      Logical groups =
          Logical.Aggregate.by(
              Logical.Compute.of(split.relation(), arguments), keys, aggregate.calls());
      joined = Logical.Joins.append(joined, new Member(Member.Kind.LEFT, groups, split.lifted()));
      return Scalars.substitute(select.values().get(0), counts);
    }
  }
}
