package io.atll.sql.plan.cost;

import io.atll.sql.catalog.Catalog;
import io.atll.sql.catalog.Column;
import io.atll.sql.catalog.ColumnStatistics;
import io.atll.sql.catalog.TableStatistics;
import io.atll.sql.dialect.ExpressionCompiler;
import io.atll.sql.dialect.RexCalls;
import io.atll.sql.dialect.RexFacts;
import io.atll.sql.error.SqlError;
import io.atll.sql.expression.ColumnReference;
import io.atll.sql.expression.EvaluationContext;
import io.atll.sql.expression.Expression;
import io.atll.sql.plan.logical.Columns;
import io.atll.sql.plan.logical.Compare;
import io.atll.sql.plan.logical.Logical;
import io.atll.sql.plan.logical.Properties;
import io.atll.sql.plan.logical.Scalars;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/** What share of a relation's rows pass conditions, which are taken to be independent. */
public final class Estimates {
  private static final double UNKNOWN = 0.33;
  private static final double NULLS = 0.05;
  private static final double PATTERN = 0.1;
  private static final double LEAST = 1e-9;

  /** Of a longer list, this many items are looked at. */
  private static final int SAMPLED_TERMS = 16;

  private final Columns columns;
  private final Catalog catalog;
  private final EvaluationContext firstExecution;
  private final TableSizes sizes;
  private final Domains domains;

  /** Takes the values of parameters from the execution that the plan is first made for. */
  public Estimates(
      Columns columns, Catalog catalog, TableSizes sizes, EvaluationContext firstExecution) {
    this.columns = columns;
    this.catalog = catalog;
    this.firstExecution = firstExecution;
    this.sizes = sizes;
    this.domains = new Domains(this, catalog, sizes);
  }

  public TableSizes sizes() {
    return sizes;
  }

  public Domains domains() {
    return domains;
  }

  public ZoneId zone() {
    return firstExecution.zone();
  }

  /** The value that an expression will first have; null if it is NULL or cannot be told now. */
  public @Nullable Object value(RexNode expression) {
    try {
      return RexFacts.isFixed(expression)
          ? ExpressionCompiler.compile(expression).evaluate(firstExecution)
          : null;
    } catch (SqlError e) {
      return null; // The execution reports it, if a row gets that far.
    }
  }

  public double selectivity(Logical relation, List<RexNode> conditions) {
    if (conditions.isEmpty()) {
      return 1;
    }
    ImmutableBitSet own = relation.columns();
    double share = 1;
    // Two bounds on one column are not independent: each cuts its own end off.
    Map<Integer, Double> ranges = new HashMap<>();
    for (RexNode condition : conditions) {
      Compare compare = Compare.ofColumn(condition, own);
      double within = compare == null ? Double.NaN : within(compare);
      if (compare == null || Double.isNaN(within)) {
        share *= selectivity(relation, own, condition);
      } else {
        ranges.merge(compare.column(), within, (a, b) -> a + b > 1 ? a + b - 1 : a * b / 100);
      }
    }
    for (double within : ranges.values()) {
      share *= within;
    }
    return Math.max(LEAST, Math.min(1, share));
  }

  private double selectivity(Logical relation, ImmutableBitSet own, RexNode condition) {
    List<RexNode> operands = Scalars.operands(condition);
    Compare compare = Compare.ofColumn(condition, own);
    if (Scalars.isPrescreen(condition) || condition.isA(SqlKind.AND)) {
      return selectivity(relation, operands);
    } else if (condition.isA(SqlKind.NOT)) {
      return 1 - selectivity(relation, operands);
    } else if (condition.isA(SqlKind.OR)) {
      int sampled = Math.min(operands.size(), SAMPLED_TERMS);
      double missed = 1;
      for (RexNode term : operands.subList(0, sampled)) {
        missed *= 1 - selectivity(relation, own, term);
      }
      return 1 - Math.pow(missed, (double) operands.size() / sampled);
    } else if (compare != null && compare.kind() == SqlKind.EQUALS) {
      return equality(relation, compare);
    } else if (compare != null && compare.kind() == SqlKind.NOT_EQUALS) {
      return Math.max(0.1, 1 - equality(relation, compare));
    }
    double sampled = sample(condition);
    if (!Double.isNaN(sampled)) {
      return sampled;
    }
    return switch (condition.getKind()) {
      case IS_NULL -> nulls(operands.get(0));
      case IS_NOT_NULL -> 1 - nulls(operands.get(0));
      case EQUALS, IS_NOT_DISTINCT_FROM ->
          1 / Math.max(10, domains.of(relation, Scalars.columns(condition)).size());
      case NOT_EQUALS, IS_DISTINCT_FROM -> 0.9;
      default -> Properties.isLike(condition) ? PATTERN : UNKNOWN;
    };
  }

  private double equality(Logical relation, Compare compare) {
    Histogram histogram = histogram(compare.column());
    Object value = histogram == null ? null : value(compare.right());
    double frequency = histogram == null || value == null ? 0 : histogram.frequency(value);
    return frequency > 0
        ? frequency
        : (histogram == null ? 1 : histogram.present())
            / domains.of(relation, ImmutableBitSet.of(compare.column())).size();
  }

  /** The share of rows within one bound, or NaN if the statistics do not tell. */
  private double within(Compare compare) {
    Histogram histogram = histogram(compare.column());
    Object value = histogram == null ? null : value(compare.right());
    if (histogram == null || value == null) {
      return Double.NaN;
    }
    return switch (compare.kind()) {
      case LESS_THAN -> histogram.below(value, false);
      case LESS_THAN_OR_EQUAL -> histogram.below(value, true);
      case GREATER_THAN -> histogram.present() - histogram.below(value, true);
      case GREATER_THAN_OR_EQUAL -> histogram.present() - histogram.below(value, false);
      default -> Double.NaN;
    };
  }

  /** Tries a condition on one column's quantiles; NaN if that cannot be done. */
  private double sample(RexNode condition) {
    ImmutableBitSet read = Scalars.columns(condition);
    Histogram histogram = read.cardinality() == 1 ? histogram(read.nth(0)) : null;
    if (histogram == null
        || condition.isA(SqlKind.IS_NULL)
        || !RexFacts.isDeterministic(condition)) {
      return Double.NaN;
    }
    Expression test =
        ExpressionCompiler.compile(
            condition,
            node ->
                node instanceof RexInputRef ? new ColumnReference(0, RexCalls.typeOf(node)) : null);
    try {
      return histogram.share(value -> test.test(new Object[] {value}, firstExecution));
    } catch (SqlError e) {
      return Double.NaN;
    }
  }

  private double nulls(RexNode value) {
    Histogram histogram = value instanceof RexInputRef column ? histogram(column.getIndex()) : null;
    return histogram == null ? NULLS : Math.max(0.001, 1 - histogram.present());
  }

  private @Nullable Histogram histogram(int column) {
    Columns.Origin origin = columns.origin(column);
    TableStatistics statistics = origin == null ? null : catalog.statistics(origin.table());
    if (origin == null || statistics == null) {
      return null;
    }
    Column stored = origin.table().column(origin.position());
    ColumnStatistics spread = statistics.columns().get(stored.id());
    // A column may have changed its type since.
    return spread == null
            || spread.quantiles().isEmpty()
            || !stored.type().kind().valueClass().isInstance(spread.quantiles().get(0))
        ? null
        : new Histogram(
            spread.quantiles(), 1 - (double) spread.nulls() / (double) statistics.rows());
  }
}
