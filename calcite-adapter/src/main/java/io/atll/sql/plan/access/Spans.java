package io.atll.sql.plan.access;

import static java.util.Objects.requireNonNull;

import io.atll.sql.catalog.Index;
import io.atll.sql.catalog.Table;
import io.atll.sql.dialect.RexCalls;
import io.atll.sql.dialect.RexFacts;
import io.atll.sql.expression.Constant;
import io.atll.sql.plan.logical.Compare;
import io.atll.sql.plan.logical.Hazards;
import io.atll.sql.plan.logical.Lists;
import io.atll.sql.plan.logical.Logical;
import io.atll.sql.plan.logical.Properties;
import io.atll.sql.plan.logical.Scalars;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/** Finds the entries of an index that can satisfy a scan's conditions. */
final class Spans {
  /** A second IN list multiplies the ranges, so it is used only while they stay this few. */
  private static final int MOST_COMBINATIONS = 1_000;

  /**
   * Spans that together hold every row that passes.
   *
   * @param settled the conditions that every entry in them satisfies
   */
  record Cover(List<Span> spans, Set<RexNode> settled) {}

  private final Logical.Scan scan;
  private final ImmutableBitSet own;
  private final Index index;

  Spans(Logical.Scan scan, Index index) {
    this.scan = scan;
    this.own = scan.columns();
    this.index = index;
  }

  /** What orders an index's entries: its own columns, and then the rest of the primary key. */
  static List<Index.Part> key(Table table, Index index) {
    List<Integer> own = index.columns();
    return Lists.concat(
        index.parts(), Lists.filter(table.primaryIndex().parts(), p -> !own.contains(p.column())));
  }

  Cover cover(List<RexNode> conditions) {
    List<RexNode> usable = usable(conditions);
    return cover(usable, usable);
  }

  /**
   * A bound is computed before any row is read. So one that can fail on an outer row is refused if
   * another condition on that row comes first, which may be its guard.
   */
  private List<RexNode> usable(List<RexNode> conditions) {
    List<RexNode> usable = new ArrayList<>();
    boolean guarded = false;
    for (RexNode condition : conditions) {
      if (Hazards.isSafe(condition) || !(guarded || Hazards.isVolatile(condition))) {
        usable.add(condition);
      }
      guarded |= !own.contains(Scalars.columns(condition));
    }
    return usable;
  }

  private Cover cover(List<RexNode> conditions, List<RexNode> expandable) {
    Span plain = span(conditions);
    if (!plain.isPoint(index)) {
      for (RexNode condition : expandable) {
        Cover cover =
            condition.isA(SqlKind.OR) && !plain.used().contains(condition)
                ? expand(condition, conditions)
                : null;
        if (cover != null) {
          return cover;
        }
      }
    }
    return new Cover(List.of(plain), new HashSet<>(Lists.filter(plain.used(), Spans::isExact)));
  }

  /** A cover for each term of an OR; null unless every term narrows its own. */
  private @Nullable Cover expand(RexNode or, List<RexNode> conditions) {
    List<RexNode> others = Lists.filter(conditions, other -> !other.equals(or));
    Set<RexNode> settled = new HashSet<>(others);
    List<RexNode> known = others;
    List<Span> spans = new ArrayList<>();
    boolean exact = true;
    for (RexNode disjunct : Scalars.operands(or)) {
      List<RexNode> terms = Scalars.conjuncts(disjunct);
      if (Lists.any(terms, term -> !Scalars.reads(term, own) || !Hazards.isSafe(term))) {
        return null;
      }
      Cover part = cover(Lists.concat(terms, known), terms);
      if (!Lists.any(terms, part.settled()::contains)
          && !Lists.all(
              part.spans(), span -> Lists.any(span.used(), used -> !others.contains(used)))) {
        return null;
      }
      spans.addAll(part.spans());
      exact &= part.settled().containsAll(terms);
      settled.retainAll(part.settled());
      RexNode tie = tie(disjunct, others);
      known = tie == null ? known : Lists.concat(List.of(tie), known);
    }
    if (exact) {
      settled.add(or);
    }
    return new Cover(spans, settled);
  }

  /**
   * In {@code a >= x AND (a > x OR rest)}, which is how rows compare, the rest matters only where
   * {@code a = x}. Returns that equality, or null.
   */
  private @Nullable RexNode tie(RexNode disjunct, List<RexNode> others) {
    Compare strict = Compare.ofColumn(disjunct, own);
    if (strict == null
        || (strict.kind() != SqlKind.GREATER_THAN && strict.kind() != SqlKind.LESS_THAN)) {
      return null;
    }
    SqlKind loose =
        strict.kind() == SqlKind.GREATER_THAN
            ? SqlKind.GREATER_THAN_OR_EQUAL
            : SqlKind.LESS_THAN_OR_EQUAL;
    Compare wanted = new Compare(loose, strict.left(), strict.right());
    return Lists.any(others, other -> wanted.equals(Compare.ofColumn(other, own)))
        ? Scalars.predicate(SqlStdOperatorTable.EQUALS, strict.left(), strict.right())
        : null;
  }

  private Span span(List<RexNode> conditions) {
    List<Span.Equal> prefix = new ArrayList<>();
    List<RexNode> used = new ArrayList<>();
    long combinations = 1;
    for (Index.Part part : index.isUnique() ? index.parts() : key(scan.table(), index)) {
      int column = scan.first() + part.column();
      Span.Equal fewest = null;
      RexNode source = null;
      for (RexNode condition : conditions) {
        Span.Equal equal = equal(condition, column);
        if (equal != null && (fewest == null || equal.values().size() < fewest.values().size())) {
          fewest = equal;
          source = condition;
        }
      }
      int count = fewest == null ? 0 : fewest.values().size();
      if (fewest == null
          || (count > 1 && combinations > 1 && combinations * count > MOST_COMBINATIONS)) {
        return range(prefix, used, conditions, column);
      }
      combinations *= count;
      prefix.add(fewest);
      used.add(requireNonNull(source));
    }
    return new Span(prefix, null, null, null, used);
  }

  private Span.@Nullable Equal equal(RexNode condition, int column) {
    List<RexNode> operands = Scalars.operands(condition);
    if (isColumn(condition, column)) {
      return new Span.Equal(List.of(RexCalls.literal(true)), false);
    } else if (condition.isA(SqlKind.IS_NULL) && isColumn(operands.get(0), column)) {
      return new Span.Equal(List.of(RexCalls.literal(null)), true);
    }
    List<RexNode> terms = condition.isA(SqlKind.OR) ? operands : List.of(condition);
    List<RexNode> values = new ArrayList<>();
    for (RexNode term : terms) {
      Compare compare = Compare.ofColumn(term, own);
      if (compare == null || compare.column() != column) {
        return null;
      } else if (compare.kind() == SqlKind.IS_NOT_DISTINCT_FROM && terms.size() == 1) {
        return new Span.Equal(List.of(compare.right()), true);
      } else if (compare.kind() != SqlKind.EQUALS) {
        return null;
      }
      values.add(compare.right());
    }
    return new Span.Equal(values, false);
  }

  private Span range(
      List<Span.Equal> prefix, List<RexNode> used, List<RexNode> conditions, int column) {
    Compare low = null;
    Compare high = null;
    for (RexNode condition : conditions) {
      Compare compare = Compare.ofColumn(condition, own);
      SqlKind kind = compare == null || compare.column() != column ? SqlKind.OTHER : compare.kind();
      if (low == null && (kind == SqlKind.GREATER_THAN || kind == SqlKind.GREATER_THAN_OR_EQUAL)) {
        low = compare;
        used.add(condition);
      } else if (high == null
          && (kind == SqlKind.LESS_THAN || kind == SqlKind.LESS_THAN_OR_EQUAL)) {
        high = compare;
        used.add(condition);
      }
    }
    for (RexNode condition : conditions) {
      if (low == null && high == null && isPrefixPattern(condition, column)) {
        used.add(condition);
        return new Span(prefix, null, null, condition, used);
      }
    }
    return new Span(prefix, low, high, null, used);
  }

  private boolean isPrefixPattern(RexNode condition, int column) {
    List<RexNode> operands = Scalars.operands(condition);
    if (!Properties.isLike(condition)
        || !isColumn(operands.get(0), column)
        || !Lists.all(operands, operand -> RexCalls.typeOf(operand).kind().isText())
        || Scalars.columns(operands.subList(1, operands.size())).intersects(own)) {
      return false;
    }
    Constant pattern = RexFacts.constant(operands.get(1));
    return pattern == null
        || !(pattern.value() instanceof String text
            && (text.startsWith("%") || text.startsWith("_")));
  }

  /** A pattern says more than how the text starts. */
  private static boolean isExact(RexNode used) {
    return !Properties.isLike(used);
  }

  private static boolean isColumn(RexNode node, int column) {
    return node instanceof RexInputRef reference && reference.getIndex() == column;
  }
}
