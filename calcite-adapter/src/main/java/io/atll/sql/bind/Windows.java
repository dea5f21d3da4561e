package io.atll.sql.bind;

import com.google.common.collect.ImmutableList;
import io.atll.sql.catalog.Names;
import io.atll.sql.dialect.AggregateOperators;
import io.atll.sql.dialect.RexCalls;
import io.atll.sql.dialect.RexFacts;
import io.atll.sql.dialect.TypeFactory;
import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.parse.Calls;
import io.atll.sql.parse.Positions;
import io.atll.sql.type.DataType;
import io.atll.sql.type.TypeKind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexFieldCollation;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexWindowBound;
import org.apache.calcite.rex.RexWindowBounds;
import org.apache.calcite.rex.RexWindowExclusion;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlWindow;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.jspecify.annotations.Nullable;

/** The named windows of one SELECT, and the binding of its window functions. */
final class Windows {
  /** A window with what it takes from the one that it names. */
  private record Resolved(List<SqlNode> partition, List<SqlNode> order, SqlWindow frame) {}

  private final Map<String, Resolved> named = new HashMap<>();

  Windows(List<SqlNode> declarations) {
    for (SqlNode declaration : declarations) {
      SqlWindow window = (SqlWindow) declaration;
      SqlIdentifier name = window.getDeclName();
      if (name != null && named.put(Names.fold(name.getSimple()), resolve(window)) != null) {
        throw error("The window " + name.getSimple() + " is defined twice", name);
      }
    }
  }

  RexNode bind(AggregateSyntax call, SqlNode over, ExpressionBinder binder) {
    if (!call.order().isEmpty() || call.function().getKind() == SqlKind.GROUPING) {
      throw new SqlError(SqlState.WINDOW_ERROR, "This aggregate cannot have OVER");
    }
    Resolved window = resolve(over);
    List<RexNode> arguments = call.bindArguments(binder);
    if (call.filter() != null) {
      arguments = filtered(call, arguments, binder.condition(call.filter()));
    }
    ImmutableList<RexFieldCollation> order =
        SortKey.of(window.order).stream()
            .map(key -> key.on(binder.bind(key.value())))
            .collect(ImmutableList.toImmutableList());
    SqlWindow frame = window.frame;
    RexWindowBound lower = RexWindowBounds.UNBOUNDED_PRECEDING;
    RexWindowBound upper =
        order.isEmpty() ? RexWindowBounds.UNBOUNDED_FOLLOWING : RexWindowBounds.CURRENT_ROW;
    if (frame.getLowerBound() != null) {
      lower = bound(frame.getLowerBound(), frame.isRows(), order, binder);
      upper = bound(frame.getUpperBound(), frame.isRows(), order, binder);
      if (rank(lower) > rank(upper)
          || lower.isUnboundedFollowing()
          || upper.isUnboundedPreceding()) {
        throw error("The frame ends before it starts", frame);
      }
    }
    return RexCalls.BUILDER.makeOver(
        call.resultType(arguments),
        call.function(),
        arguments,
        binder.bindAll(window.partition),
        order,
        lower,
        upper,
        RexWindowExclusion.create(frame.getExclude()),
        frame.isRows(),
        true,
        false,
        call.distinct(),
        call.ignoreNulls());
  }

  /** The rows, and after each whether it is the first in an order of those with equal keys. */
  static RelNode markingFirstRows(
      RelNode rows, List<RelFieldCollation> keys, List<RelFieldCollation> order) {
    List<RexNode> row = Algebra.columns(rows);
    RexNode number =
        RexCalls.BUILDER.makeOver(
            TypeFactory.toRelType(DataType.BIGINT, false),
            Objects.requireNonNull(AggregateOperators.find("row_number")),
            List.of(),
            keys.stream().map(key -> row.get(key.getFieldIndex())).toList(),
            order.stream()
                .map(key -> SortKey.on(row.get(key.getFieldIndex()), key))
                .collect(ImmutableList.toImmutableList()),
            RexWindowBounds.UNBOUNDED_PRECEDING,
            RexWindowBounds.CURRENT_ROW,
            true,
            true,
            false,
            false,
            false);
    row.add(RexCalls.call(SqlStdOperatorTable.EQUALS, number, RexCalls.literal(1L)));
    return Algebra.project(rows, row, rows.getRowType().getFieldNames(), Set.of());
  }

  private Resolved resolve(SqlNode over) {
    if (over instanceof SqlIdentifier name) {
      Resolved window = named.get(Names.fold(name.getSimple()));
      if (window == null) {
        throw Positions.error(SqlState.UNKNOWN_OBJECT, "Unknown window " + name.getSimple(), name);
      }
      return window;
    }
    SqlWindow window = (SqlWindow) over;
    if (window.getRefName() == null) {
      return new Resolved(window.getPartitionList(), window.getOrderList(), window);
    }
    Resolved base = resolve(window.getRefName());
    if (!window.getPartitionList().isEmpty()
        || (!window.getOrderList().isEmpty() && !base.order.isEmpty())
        || (window.getLowerBound() != null && base.frame.getLowerBound() != null)) {
      throw error("A window can only add to the window that it names", window);
    }
    return new Resolved(
        base.partition,
        base.order.isEmpty() ? window.getOrderList() : base.order,
        window.getLowerBound() == null ? base.frame : window);
  }

  /** Aggregates pass over NULL, so a FILTER becomes a CASE around the arguments. */
  private static List<RexNode> filtered(
      AggregateSyntax call, List<RexNode> arguments, RexNode condition) {
    String name = call.function().getName();
    if (call.function().requiresOver() || name.startsWith("JSON")) {
      throw new SqlError(SqlState.WINDOW_ERROR, name + " cannot have both FILTER and OVER");
    }
    List<RexNode> guarded = new ArrayList<>();
    for (RexNode value : arguments.isEmpty() ? List.of(RexCalls.literal(1L)) : arguments) {
      RexNode none = RexCalls.literal(null, RexCalls.typeOf(value));
      guarded.add(
          !guarded.isEmpty() && RexFacts.isFixed(value)
              ? value
              : RexCalls.call(SqlStdOperatorTable.CASE, condition, value, none));
    }
    return guarded;
  }

  private static RexWindowBound bound(
      @Nullable SqlNode node,
      boolean rows,
      List<RexFieldCollation> order,
      ExpressionBinder binder) {
    if (node == null || Syntax.parts(node).isEmpty()) {
      return node == null ? RexWindowBounds.CURRENT_ROW : RexWindowBounds.create(node, null);
    }
    SqlNode written = Syntax.parts(node).get(0);
    boolean groups = written instanceof SqlCall call && call.getOperator().equals(Calls.GROUPS);
    if (groups && order.isEmpty()) {
      throw error("GROUPS with an offset needs an order", written);
    }
    RexNode offset =
        (rows || groups)
            ? binder.cast(groups ? Syntax.parts(written).get(0) : written, DataType.BIGINT)
            : distance(written, order, binder);
    if (!RexFacts.isFixed(offset)) {
      throw error("The offset of a frame must be the same for all rows", written);
    }
    if (groups) {
      offset = RexCalls.BUILDER.makeCall(offset.getType(), Calls.GROUPS, List.of(offset));
    }
    return node.getKind() == SqlKind.PRECEDING
        ? RexWindowBounds.preceding(offset)
        : RexWindowBounds.following(offset);
  }

  /** The offset of a RANGE: a number for a key that is a number, and otherwise an interval. */
  private static RexNode distance(
      SqlNode written, List<RexFieldCollation> order, ExpressionBinder binder) {
    TypeKind key = order.size() == 1 ? RexCalls.typeOf(order.get(0).left).kind() : TypeKind.NULL;
    if (key.hasDate() || key.hasTime() || key == TypeKind.INTERVAL) {
      return binder.cast(written, DataType.INTERVAL);
    } else if (!key.isNumeric()) {
      throw error("RANGE with an offset needs an order by one number, date or time", written);
    }
    RexNode offset = binder.bind(written);
    return RexCalls.typeOf(offset).kind().isNumeric()
        ? offset
        : binder.cast(written, DataType.of(key));
  }

  private static int rank(RexWindowBound bound) {
    return bound.isPreceding() ? -1 : bound.isFollowing() ? 1 : 0;
  }

  private static SqlError error(String reason, SqlNode place) {
    return Positions.error(SqlState.WINDOW_ERROR, reason, place);
  }
}
