package io.atll.sql.bind;

import io.atll.sql.catalog.Column;
import io.atll.sql.catalog.Table;
import io.atll.sql.dialect.RexCalls;
import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.parse.DataStatement.Assignment;
import io.atll.sql.parse.Name;
import io.atll.sql.parse.Parser;
import io.atll.sql.parse.Positions;
import io.atll.sql.type.Casts;
import io.atll.sql.type.DataType;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.jspecify.annotations.Nullable;

/** Matches the values of a write with the columns of its table, and fills in the defaults. */
final class StoredValues {
  private final Context context;
  private final Table table;
  private final boolean overriding;
  private final @Nullable RexNode[] defaults;

  /** With {@code overriding}, a GENERATED ALWAYS column takes a value like any other. */
  StoredValues(Context context, Table table, boolean overriding) {
    this.context = context;
    this.table = table;
    this.overriding = overriding;
    this.defaults = new RexNode[table.columns().size()];
  }

  /** The positions of the named columns; with no names, those of all columns. */
  List<Integer> positions(List<Name> names) {
    if (names.isEmpty()) {
      return IntStream.range(0, defaults.length).boxed().toList();
    }
    List<Integer> positions = new ArrayList<>();
    BitSet seen = new BitSet();
    for (Name name : names) {
      int position = table.positionOf(name.text());
      if (position < 0) {
        String suggestion = Suggestions.of(name.text(), table.columns().stream().map(Column::name));
        throw new SqlError(
                SqlState.UNKNOWN_COLUMN,
                "The table " + table.name() + " has no column " + name + suggestion)
            .at(name.position());
      } else if (seen.get(position)) {
        throw new SqlError(SqlState.DUPLICATE_COLUMN, "The column " + name + " is named twice")
            .at(name.position());
      }
      seen.set(position);
      positions.add(position);
    }
    return positions;
  }

  List<Integer> assigned(List<Assignment> assignments) {
    return positions(assignments.stream().map(Assignment::column).toList());
  }

  /** The values of a SET. An identity column's DEFAULT is its next number. */
  List<RexNode> changes(List<Assignment> assignments, ExpressionBinder binder, boolean always) {
    List<Integer> positions = assigned(assignments);
    List<RexNode> values = new ArrayList<>();
    for (int i = 0; i < positions.size(); i++) {
      SqlNode value = assignments.get(i).value();
      Column.Identity identity = table.column(positions.get(i)).identity();
      values.add(
          identity != null && value.getKind() == SqlKind.DEFAULT
              ? RexCalls.nextValue(context.catalog.sequence(identity.sequenceId()))
              : value(positions.get(i), value, binder, always));
    }
    return values;
  }

  /** A whole row, from the values written for some columns. */
  List<RexNode> row(
      List<Integer> positions,
      List<SqlNode> written,
      ExpressionBinder binder,
      boolean always,
      SqlNode place) {
    requireCount(positions, written.size(), place);
    @Nullable RexNode[] row = new RexNode[defaults.length];
    for (int i = 0; i < positions.size(); i++) {
      row[positions.get(i)] = value(positions.get(i), written.get(i), binder, always);
    }
    return withDefaults(row);
  }

  /** A whole row, from a query's columns. */
  List<RexNode> row(List<Integer> positions, List<RexNode> values, SqlNode place) {
    requireCount(positions, values.size(), place);
    @Nullable RexNode[] row = new RexNode[defaults.length];
    for (int i = 0; i < positions.size(); i++) {
      Column column = table.column(positions.get(i));
      requireWritable(column, place);
      row[positions.get(i)] = requireFit(values.get(i), column, place);
    }
    return withDefaults(row);
  }

  /** A column's default, which sees no row. */
  static RexNode defaultOf(Context context, String schema, Column column) {
    if (column.defaultSql() == null) {
      return RexCalls.literal(null, column.type());
    }
    SqlNode node = Parser.expression(column.defaultSql());
    Scope scope = Scope.empty(Environment.of(context, schema), "a default");
    return requireFit(new ExpressionBinder(scope).withoutSubqueries(node), column, node);
  }

  /**
   * Binds one value.
   *
   * @param always whether each execution means to store it, so that a parameter that does not fit
   *     the column may be refused beforehand
   */
  private RexNode value(int position, SqlNode value, ExpressionBinder binder, boolean always) {
    if (value.getKind() == SqlKind.DEFAULT) {
      return defaultAt(position);
    }
    Column column = table.column(position);
    requireWritable(column, value);
    if (always && value instanceof SqlDynamicParam parameter) {
      return context.parameters.bindStored(parameter.getIndex(), column);
    }
    RexNode bound = binder.bind(value);
    context.parameters.suggest(bound, column.type());
    return requireFit(bound, column, value);
  }

  private List<RexNode> withDefaults(@Nullable RexNode[] given) {
    List<RexNode> row = new ArrayList<>(given.length);
    for (RexNode value : given) {
      row.add(value == null ? defaultAt(row.size()) : value);
    }
    return row;
  }

  private RexNode defaultAt(int position) {
    RexNode value = defaults[position];
    if (value == null) {
      Column column = table.column(position);
      try {
        value = defaultOf(context, table.name().schema(), column);
      } catch (SqlError e) {
        throw new SqlError(e.state(), "In the default of " + column.name() + ": " + e.reason(), e);
      }
      defaults[position] = value;
    }
    return value;
  }

  private void requireWritable(Column column, SqlNode place) {
    if (column.identity() != null && column.identity().always() && !overriding) {
      throw Positions.error(
          SqlState.GENERATED_ALWAYS,
          "The column " + column.name() + " is GENERATED ALWAYS, so its value must be DEFAULT",
          place);
    }
  }

  private static RexNode requireFit(RexNode value, Column column, SqlNode place) {
    DataType type = RexCalls.typeOf(value);
    if (!Casts.isAllowed(type.kind(), column.type().kind())) {
      throw Positions.error(
          SqlState.TYPE_MISMATCH,
          "The column %s is %s, and cannot hold %s".formatted(column.name(), column.type(), type),
          place);
    }
    return value;
  }

  private static void requireCount(List<Integer> positions, int values, SqlNode place) {
    if (values != positions.size()) {
      throw Positions.error(
          SqlState.SYNTAX_ERROR,
          "Expected " + Syntax.count(positions.size(), "value") + ", not " + values,
          place);
    }
  }
}
