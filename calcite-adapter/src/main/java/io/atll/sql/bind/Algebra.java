package io.atll.sql.bind;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import io.atll.sql.catalog.Column;
import io.atll.sql.dialect.RexCalls;
import io.atll.sql.dialect.TypeFactory;
import io.atll.sql.type.DataType;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.plan.hep.HepPlanner;
import org.apache.calcite.plan.hep.HepProgram;
import org.apache.calcite.rel.RelCollation;
import org.apache.calcite.rel.RelCollations;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.CorrelationId;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.logical.LogicalValues;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.apache.calcite.rel.metadata.RelMetadataQueryBase;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlExplainLevel;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.util.ImmutableBitSet;

/**
 * Makes Calcite's logical operators exactly as asked. {@code RelBuilder} would simplify them by
 * Calcite's rules for casts and NULL, and the {@code create} methods ask for metadata, which
 * compiles Java at run time.
 */
final class Algebra {
  /** Shared by all threads, which is safe while nothing asks it for metadata or variables. */
  static final RelOptCluster CLUSTER = cluster();

  static final RelTraitSet TRAITS = CLUSTER.traitSet();

  private Algebra() {}

  private static RelOptCluster cluster() {
    RelOptCluster cluster =
        RelOptCluster.create(new HepPlanner(HepProgram.builder().build()), RexCalls.BUILDER);
    // It left a provider on this thread, which would keep the class loader alive.
    RelMetadataQueryBase.THREAD_PROVIDERS.remove();
    cluster.setMetadataQuerySupplier(TextOnly::new);
    return cluster;
  }

  /** The only metadata there is: what a subquery needs to give its text, as a window's key must. */
  private static final class TextOnly extends RelMetadataQuery {
    @Override
    public Boolean isVisibleInExplain(RelNode rel, SqlExplainLevel level) {
      return true;
    }
  }

  /** AND or OR of any number of conditions, flat as Calcite's Filter requires. */
  static RexNode junction(SqlOperator operator, List<RexNode> conditions) {
    List<RexNode> terms = new ArrayList<>();
    for (RexNode condition : conditions) {
      if (condition.isA(operator.getKind())) {
        terms.addAll(((RexCall) condition).getOperands());
      } else {
        terms.add(condition);
      }
    }
    return switch (terms.size()) {
      case 0 -> RexCalls.literal(operator.getKind() == SqlKind.AND);
      case 1 -> terms.get(0);
      default -> RexCalls.call(operator, terms);
    };
  }

  /** What a query with no FROM selects from. */
  static RelNode oneRow() {
    RexLiteral zero = (RexLiteral) RexCalls.literal(0L);
    RelDataType type = rowType(List.of("zero"), List.of(zero.getType()));
    return new LogicalValues(CLUSTER, TRAITS, type, ImmutableList.of(ImmutableList.of(zero)));
  }

  static RelNode filter(RelNode input, RexNode condition, Set<CorrelationId> variables) {
    return new LogicalFilter(CLUSTER, TRAITS, input, condition, ImmutableSet.copyOf(variables));
  }

  static RelNode project(
      RelNode input, List<RexNode> values, List<String> names, Set<CorrelationId> variables) {
    RelDataType type = rowType(names, values.stream().map(RexNode::getType).toList());
    return new LogicalProject(CLUSTER, TRAITS, List.of(), input, values, type, variables);
  }

  /** The input's first columns. */
  static RelNode prefix(RelNode input, int width) {
    List<String> names = input.getRowType().getFieldNames();
    return width == names.size()
        ? input
        : project(input, columns(input).subList(0, width), names, Set.of());
  }

  /** The input's columns as the given types. */
  static RelNode convert(RelNode input, List<DataType> types) {
    List<RexNode> columns = columns(input);
    List<RexNode> converted = new ArrayList<>();
    for (int i = 0; i < types.size(); i++) {
      converted.add(RexCalls.cast(columns.get(i), types.get(i)));
    }
    return converted.equals(columns)
        ? input
        : project(input, converted, input.getRowType().getFieldNames(), Set.of());
  }

  static RelNode distinct(RelNode input) {
    ImmutableBitSet all = ImmutableBitSet.range(input.getRowType().getFieldCount());
    return new LogicalAggregate(CLUSTER, TRAITS, List.of(), input, all, null, List.of());
  }

  /** Calcite allows a column only once in an order; a second mention changes nothing. */
  static RelCollation collation(List<RelFieldCollation> keys) {
    Set<Integer> seen = new HashSet<>();
    return RelCollations.of(keys.stream().filter(key -> seen.add(key.getFieldIndex())).toList());
  }

  /** A reference to each column, in a list that can be added to. */
  static List<RexNode> columns(RelNode input) {
    List<RexNode> columns = new ArrayList<>();
    for (RelDataType type : types(input)) {
      columns.add(new RexInputRef(columns.size(), type));
    }
    return columns;
  }

  static List<RelDataType> types(RelNode input) {
    return input.getRowType().getFieldList().stream().map(field -> field.getType()).toList();
  }

  static RelDataType rowType(List<Column> columns) {
    return rowType(
        columns.stream().map(Column::name).toList(),
        columns.stream().map(c -> TypeFactory.toRelType(c.type(), c.nullable())).toList());
  }

  /** Calcite wants distinct names. They serve only EXPLAIN, so missing ones are made up. */
  static RelDataType rowType(List<String> names, List<RelDataType> types) {
    Set<String> taken = new HashSet<>();
    List<String> distinct = new ArrayList<>(types.size());
    for (int i = 0; i < types.size(); i++) {
      String name = i < names.size() ? names.get(i) : "column" + (i + 1);
      while (!taken.add(name)) {
        name += "_" + (i + 1);
      }
      distinct.add(name);
    }
    return TypeFactory.INSTANCE.createStructType(types, distinct);
  }
}
