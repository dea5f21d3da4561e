package io.atll.sql.plan.physical;

import static java.util.Objects.requireNonNull;

import io.atll.sql.dialect.RexFacts;
import io.atll.sql.exec.join.LookupJoinNode;
import io.atll.sql.exec.scan.KeyMatch;
import io.atll.sql.exec.scan.ScanNode;
import io.atll.sql.exec.scan.TableAccess;
import io.atll.sql.exec.set.UnionNode;
import io.atll.sql.expression.Expression;
import io.atll.sql.plan.access.AccessPath;
import io.atll.sql.plan.access.AccessPaths;
import io.atll.sql.plan.access.Goal;
import io.atll.sql.plan.access.Span;
import io.atll.sql.plan.logical.Columns;
import io.atll.sql.plan.logical.Compare;
import io.atll.sql.plan.logical.Lists;
import io.atll.sql.plan.logical.Logical;
import io.atll.sql.plan.logical.Scalars;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/** Turns the {@link AccessPath} for a stored table into nodes. */
final class Scans {
  private static final int MOST_UNION_TERMS = 8;

  private final AccessPaths paths;

  private final Columns columns;

  Scans(AccessPaths paths, Columns columns) {
    this.columns = columns;
    this.paths = paths;
  }

  @Nullable Candidate plan(
      Logical.Scan scan, List<RexNode> conditions, ImmutableBitSet needed, Goal goal) {
    AccessPath path = paths.best(scan, conditions, needed, goal);
    if (path == null) {
      return null;
    }
    Candidate best = filtered(scan, path, needed);
    if (!goal.isOrdered() && path.entries() > 1 && !scan.table().secondaryIndexes().isEmpty()) {
      for (RexNode condition : path.residual()) {
        best = best.or(union(scan, condition, conditions, needed, path.rows()));
      }
    }
    return best;
  }

  private Candidate filtered(Logical.Scan scan, AccessPath path, ImmutableBitSet needed) {
    return read(scan, path, layout(scan, path, needed)).filter(path.residual(), path.rows(), 0);
  }

  /**
   * Reads each term of an OR through an index of its own, leaving out the rows of the terms before
   * it. Null unless every term has a key range.
   */
  private @Nullable Candidate union(
      Logical.Scan scan,
      RexNode or,
      List<RexNode> conditions,
      ImmutableBitSet needed,
      double rows) {
    if (!or.isA(SqlKind.OR)
        || Scalars.operands(or).size() > MOST_UNION_TERMS
        || RexFacts.canFail(or)
        || !Lists.all(conditions, RexFacts::isDeterministic)) {
      return null;
    }
    List<Integer> layout = needed.intersect(scan.columns()).toList();
    List<RexNode> rest = Lists.filter(conditions, other -> !other.equals(or));
    List<Candidate> parts = new ArrayList<>();
    double cost = 0;
    for (RexNode term : Scalars.operands(or)) {
      AccessPath path =
          paths.best(scan, Lists.concat(Scalars.conjuncts(term), rest), needed, Goal.ALL);
      if (path == null || path.spans().get(0).isEverything()) {
        return null;
      }
      parts.add(filtered(scan, path, needed).arrange(layout));
      cost += path.cost();
      rest = Lists.concat(List.of(Scalars.predicate(SqlStdOperatorTable.IS_NOT_TRUE, term)), rest);
    }
    return new Candidate(rows, cost, layout, s -> new UnionNode(Lists.map(parts, p -> p.build(s))));
  }

  /** A probe by a lookup join, or null if the relation is not one key of one table. */
  @Nullable Probe lookup(Logical relation, ImmutableBitSet needed) {
    if (!(relation instanceof Logical.Filter filter
        && filter.input() instanceof Logical.Scan scan)) {
      return null;
    }
    AccessPath path = requireNonNull(paths.best(scan, filter.conditions(), needed, Goal.ALL));
    Span span = path.spans().get(0);
    if (path.spans().size() > 1 || !span.isLookup()) {
      return null;
    }
    List<Integer> layout = layout(scan, path, needed);
    return new Probe(
        path.rows(),
        path.cost(),
        layout,
        (kind, left, leftLayout, scope) ->
            new LookupJoinNode(
                kind,
                left,
                access(scan, path, layout),
                Lists.map(span.prefix(), key -> scope.compile(key.values().get(0), leftLayout)),
                scope.compileAll(path.residual(), Lists.concat(leftLayout, layout))));
  }

  private static List<Integer> layout(Logical.Scan scan, AccessPath path, ImmutableBitSet needed) {
    return needed.union(Scalars.columns(path.residual())).intersect(scan.columns()).toList();
  }

  private Candidate read(Logical.Scan scan, AccessPath path, List<Integer> layout) {
    return new Candidate(
        path.entries(),
        path.cost(),
        layout,
        scope ->
            new ScanNode(
                access(scan, path, layout),
                Lists.map(path.spans(), span -> match(span, scope)),
                path.reverse()),
        other -> read(scan, path, other));
  }

  private TableAccess access(Logical.Scan scan, AccessPath path, List<Integer> layout) {
    return new TableAccess(
        scan.table(),
        path.index(),
        Lists.map(layout, column -> column - scan.first()),
        columns.areOfOneScan() ? null : scan.name());
  }

  private static KeyMatch match(Span span, Scope scope) {
    List<KeyMatch.Equal> prefix =
        Lists.map(
            span.prefix(),
            key -> new KeyMatch.Equal(Lists.map(key.values(), scope::compile), key.nullMatches()));
    if (span.like() != null) {
      List<RexNode> operands = Scalars.operands(span.like());
      Expression escape = operands.size() > 2 ? scope.compile(operands.get(2)) : null;
      return new KeyMatch(prefix, new KeyMatch.Like(scope.compile(operands.get(1)), escape));
    }
    return new KeyMatch(
        prefix,
        span.hasRange()
            ? new KeyMatch.Between(bound(span.low(), scope), bound(span.high(), scope))
            : null);
  }

  private static KeyMatch.@Nullable Bound bound(@Nullable Compare compare, Scope scope) {
    return compare == null
        ? null
        : new KeyMatch.Bound(scope.compile(compare.right()), compare.isInclusive());
  }
}
