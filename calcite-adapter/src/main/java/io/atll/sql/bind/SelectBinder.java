package io.atll.sql.bind;

import io.atll.sql.catalog.Table;
import io.atll.sql.dialect.RexFacts;
import io.atll.sql.error.SqlState;
import io.atll.sql.parse.Calls;
import io.atll.sql.parse.Positions;
import io.atll.sql.type.DataType;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.logical.LogicalSort;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOrderBy;
import org.apache.calcite.sql.SqlSelect;
import org.jspecify.annotations.Nullable;

/**
 * Binds one SELECT over its bound FROM clause, as Filter, Aggregate, Filter, Project, Filter for
 * QUALIFY, Aggregate for DISTINCT and Sort, each only if it is needed.
 */
final class SelectBinder {
  private final Environment environment;
  private final SqlSelect select;
  private final @Nullable SqlOrderBy tail;
  private final List<SortKey> order;

  SelectBinder(Environment environment, SqlSelect select, @Nullable SqlOrderBy tail) {
    this.environment = environment;
    this.select = select;
    this.tail = tail;
    this.order = tail == null ? List.of() : SortKey.of(tail.orderList);
  }

  /** With {@code forUpdate}, the whole row of each table follows the result columns. */
  Rows bind(From all, boolean forUpdate) {
    From from = all.where(environment, select.getWhere());
    Scope scope = from.scope(environment, "the select list of a query with no grouping");
    SelectList items = SelectList.of(select.getSelectList(), scope);
    RelNode rel = from.rel();
    Grouping grouping = null;
    if (isGrouped(items, scope)) {
      Scope input = from.scope(environment, "GROUP BY or another aggregate");
      grouping =
          new Grouping(input, select.getGroup() == null ? List.of() : select.getGroup(), items);
      scope = new Scope(grouping, "the select list");
    }
    Windows windows = new Windows(select.getWindowList());
    List<RexNode> values =
        new ExpressionBinder(scope, SelectList.EMPTY, windows).bindAll(items.values());
    if (forUpdate) {
      if (grouping != null
          || select.isDistinct()
          || select.getQualify() != null
          || RexOver.containsOver(values, null)) {
        throw Positions.error(
            SqlState.UNSUPPORTED, "FOR UPDATE cannot go with groups, DISTINCT or windows", select);
      }
      addTableRows(values, scope);
    }
    int width = values.size();
    ExpressionBinder later = new ExpressionBinder(scope, items, windows);
    List<RelFieldCollation> keys = sortKeys(order, items, later, values);
    SqlNode qualify = select.getQualify();
    List<RelFieldCollation> distinctOn = List.of();
    if (qualify instanceof SqlCall call && call.getOperator().equals(Calls.DISTINCT_ON)) {
      distinctOn = sortKeys(SortKey.of(call.getOperandList()), items, later, values);
    } else if (qualify != null) {
      values.add(later.condition(qualify));
    }
    if (grouping != null) {
      rel = group(rel, grouping, items);
    }
    rel = Algebra.project(rel, values, items.labels(), scope.variables());
    if (qualify != null) {
      rel = distinctOn.isEmpty() ? rel : Windows.markingFirstRows(rel, distinctOn, keys);
      List<RexNode> row = Algebra.columns(rel);
      rel = Algebra.prefix(Algebra.filter(rel, row.get(row.size() - 1), Set.of()), row.size() - 1);
    }
    rel = select.isDistinct() ? Algebra.distinct(rel) : rel;
    return new Rows(Algebra.prefix(sort(rel, keys), width), items.fields());
  }

  private boolean isGrouped(SelectList items, Scope scope) {
    if (select.getGroup() != null || select.getHaving() != null) {
      return true;
    }
    List<@Nullable SqlNode> nodes = new ArrayList<>(items.values());
    order.forEach(key -> nodes.add(key.value()));
    nodes.add(select.getQualify());
    nodes.addAll(select.getWindowList());
    return nodes.stream().anyMatch(node -> hasAggregate(node, scope));
  }

  /** The function of a window is no aggregate of the query, though its arguments may hold one. */
  private boolean hasAggregate(@Nullable SqlNode node, Scope scope) {
    if (node == null || node.isA(SqlKind.QUERY)) {
      return false;
    }
    List<@Nullable SqlNode> parts = new ArrayList<>(Syntax.parts(node));
    AggregateSyntax call = node instanceof SqlCall whole ? AggregateSyntax.of(whole) : null;
    if (call != null) {
      if (call.window() == null) {
        return call.owner(scope) == scope;
      }
      parts = new ArrayList<>(call.arguments());
      parts.add(call.filter());
      parts.add(call.window());
    }
    environment.context().enter();
    boolean found = parts.stream().anyMatch(part -> hasAggregate(part, scope));
    environment.context().leave();
    return found;
  }

  private RelNode group(RelNode rows, Grouping grouping, SelectList items) {
    SqlNode having = select.getHaving();
    if (having == null) {
      return grouping.apply(rows);
    }
    Scope scope = new Scope(grouping, "HAVING");
    RexNode condition = new ExpressionBinder(scope, items, null).condition(having);
    return Algebra.filter(grouping.apply(rows), condition, scope.variables());
  }

  private static void addTableRows(List<RexNode> values, Scope scope) {
    for (Namespace.Source source : scope.names.sources()) {
      if (source.relation() instanceof Table table) {
        for (int column = 0; column < table.width(); column++) {
          values.add(scope.value(scope, source.offset() + column));
        }
      }
    }
  }

  /** Adds to the values those keys that the select list lacks. */
  private List<RelFieldCollation> sortKeys(
      List<SortKey> written, SelectList items, ExpressionBinder binder, List<RexNode> values) {
    List<RelFieldCollation> keys = new ArrayList<>();
    for (SortKey key : written) {
      SelectList.requireFew(keys.size() + 1, key.value());
      int position = items.orderedItem(key.value(), binder.scope);
      if (position < 0) {
        RexNode value = binder.bind(key.value());
        if (select.isDistinct()) {
          throw Positions.error(
              SqlState.INVALID_COLUMN_REFERENCE,
              "With DISTINCT, ORDER BY can use only what is in the select list",
              key.value());
        }
        position = values.size();
        values.add(value);
      }
      keys.add(key.at(position));
    }
    return keys;
  }

  private RelNode sort(RelNode rel, List<RelFieldCollation> keys) {
    return tail == null
        ? rel
        : LogicalSort.create(rel, Algebra.collation(keys), count(tail.offset), count(tail.fetch));
  }

  private @Nullable RexNode count(@Nullable SqlNode node) {
    if (node == null) {
      return null;
    }
    RexNode count =
        new ExpressionBinder(Scope.empty(environment, "LIMIT")).cast(node, DataType.BIGINT);
    if (!RexFacts.isFixed(count)) {
      throw Positions.error(
          SqlState.INVALID_COLUMN_REFERENCE,
          "A limit or an offset can be made only of literals and parameters",
          node);
    }
    return count;
  }
}
