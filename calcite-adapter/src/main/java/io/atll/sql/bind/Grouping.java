package io.atll.sql.bind;

import io.atll.sql.catalog.Table;
import io.atll.sql.dialect.RexCalls;
import io.atll.sql.dialect.TypeFactory;
import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.parse.Calls;
import io.atll.sql.parse.Constant;
import io.atll.sql.parse.Positions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.util.ImmutableBitSet;

/**
 * The aggregation of one SELECT. A group's row is its keys and then its aggregates, which are added
 * as the clauses above it are bound; {@link #apply} builds the operator once they all are.
 */
final class Grouping {
  /** The scope of the rows that are grouped. */
  final Scope input;

  /** The types of a group's row so far. */
  final List<RelDataType> types = new ArrayList<>();

  private final ExpressionBinder binder;
  private final List<SqlNode> keys = new ArrayList<>();
  private final List<ImmutableBitSet> sets;
  private final List<RexNode> operands = new ArrayList<>();
  private final Map<RexNode, Integer> operandPositions = new HashMap<>();
  private final List<AggregateCall> calls = new ArrayList<>();
  private final Map<AggregateCall, Integer> callPositions = new HashMap<>();

  Grouping(Scope input, List<SqlNode> groupBy, SelectList items) {
    this.input = input;
    this.binder = new ExpressionBinder(input, items, null);
    this.sets = GroupingSets.of(groupBy, key -> addKey(items.groupKey(key, input)));
    for (int key = 0; key < keys.size(); key++) {
      RelDataType type = operands.get(key).getType();
      boolean nullable = type.isNullable() || !ImmutableBitSet.allContain(sets, key);
      types.add(TypeFactory.INSTANCE.createTypeWithNullability(type, nullable));
    }
  }

  /** The position of the key that is this expression, or -1. */
  int positionOfKey(SqlNode node) {
    if (node instanceof Constant) {
      // A literal is a key only as the select item that GROUP BY refers to.
      return keys.indexOf(node);
    }
    // A column is looked up when it is resolved.
    return node instanceof SqlIdentifier ? -1 : keyLike(node);
  }

  /** A column must be a key, or be fixed by the keys because they hold its table's primary key. */
  int positionOf(Field field, SqlNode place) {
    int key = keyAt(field.position());
    if (key >= 0) {
      return key;
    } else if (!isFixedByKeys(field)) {
      throw Positions.error(
          SqlState.GROUPING_ERROR,
          "The column " + field.name() + " must be in GROUP BY or inside an aggregate",
          place);
    }
    SqlNode column = new FieldName(field, place.getParserPosition());
    return positionOf(
        Objects.requireNonNull(
            AggregateSyntax.of(Calls.function("any_value", place.getParserPosition(), column))));
  }

  int positionOf(AggregateSyntax syntax) {
    boolean grouping = syntax.function().getKind() == SqlKind.GROUPING;
    List<RexNode> values = grouping ? List.of() : syntax.bindArguments(binder);
    List<Integer> arguments =
        grouping ? groupingArguments(syntax) : values.stream().map(this::operand).toList();
    List<RelFieldCollation> order = new ArrayList<>();
    for (SortKey key : syntax.order()) {
      order.add(key.at(operand(binder.bind(key.value()))));
    }
    int filter =
        syntax.filter() == null
            ? -1
            : operand(
                RexCalls.call(SqlStdOperatorTable.IS_TRUE, binder.condition(syntax.filter())));
    AggregateCall call =
        AggregateCall.create(
            syntax.function(),
            syntax.distinct(),
            false,
            false,
            List.of(),
            arguments,
            filter,
            null,
            Algebra.collation(order),
            syntax.resultType(values),
            null);
    return callPositions.computeIfAbsent(
        call,
        added -> {
          calls.add(added);
          types.add(added.getType());
          return types.size() - 1;
        });
  }

  RelNode apply(RelNode rows) {
    List<String> inputNames = rows.getRowType().getFieldNames();
    List<String> names = new ArrayList<>();
    for (RexNode operand : operands) {
      names.add(operand instanceof RexInputRef ref ? inputNames.get(ref.getIndex()) : "value");
    }
    RelNode projected =
        operands.isEmpty() ? rows : Algebra.project(rows, operands, names, input.variables());
    return new LogicalAggregate(
        Algebra.CLUSTER,
        Algebra.TRAITS,
        List.of(),
        projected,
        ImmutableBitSet.range(keys.size()),
        sets,
        calls);
  }

  private int addKey(SqlNode node) {
    int known = keyLike(node);
    if (known >= 0) {
      return known;
    }
    SelectList.requireFew(keys.size() + 1, node);
    RexNode value = binder.bind(node);
    operandPositions.putIfAbsent(value, keys.size());
    keys.add(node);
    operands.add(value);
    return keys.size() - 1;
  }

  private int keyLike(SqlNode node) {
    for (int key = 0; key < keys.size(); key++) {
      if (Syntax.same(input, keys.get(key), node)) {
        return key;
      }
    }
    return -1;
  }

  private int keyAt(int column) {
    int operand = operandPositions.getOrDefault(input.value(input, column), -1);
    return operand < keys.size() ? operand : -1;
  }

  private boolean isFixedByKeys(Field field) {
    for (Namespace.Source source : input.names.sources()) {
      if (source.relation() instanceof Table table && source.fields().contains(field)) {
        return table.primaryIndex().columns().stream()
            .map(column -> keyAt(source.offset() + column))
            .allMatch(key -> key >= 0 && ImmutableBitSet.allContain(sets, key));
      }
    }
    return false;
  }

  private List<Integer> groupingArguments(AggregateSyntax syntax) {
    List<Integer> arguments = syntax.arguments().stream().map(this::keyLike).toList();
    if (arguments.isEmpty() || arguments.contains(-1) || arguments.size() >= Long.SIZE) {
      throw new SqlError(
          SqlState.GROUPING_ERROR, "GROUPING takes from 1 to 63 of the expressions in GROUP BY");
    }
    return arguments;
  }

  private int operand(RexNode value) {
    return operandPositions.computeIfAbsent(
        value,
        added -> {
          operands.add(added);
          return operands.size() - 1;
        });
  }
}
