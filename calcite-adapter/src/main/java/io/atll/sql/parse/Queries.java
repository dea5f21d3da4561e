package io.atll.sql.parse;

import io.atll.sql.error.SqlState;
import io.atll.sql.parse.DataStatement.Assignment;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.sql.JoinConditionType;
import org.apache.calcite.sql.JoinType;
import org.apache.calcite.sql.SqlBasicCall;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOrderBy;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlUnresolvedFunction;
import org.apache.calcite.sql.SqlWith;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** Builds the nodes of queries. Every select item but a plain column gets an alias. */
public final class Queries {
  private Queries() {}

  public static boolean isQuery(SqlNode node) {
    return node.isA(SqlKind.QUERY);
  }

  private static SqlSelect select(SqlNode item, @Nullable SqlNode from) {
    SqlParserPos position = item.getParserPosition();
    SqlNodeList list = new SqlNodeList(List.of(item), position);
    return new SqlSelect(
        position, null, list, from, null, null, null, null, null, null, null, null, null);
  }

  public static SqlSelect selectAll(SqlNode from) {
    return select(SqlIdentifier.star(from.getParserPosition()), from);
  }

  public static SqlNode with(@Nullable SqlNodeList items, SqlNode query) {
    return items == null ? query : new SqlWith(items.getParserPosition(), items, query);
  }

  public static SqlNode ordered(
      SqlNode query,
      @Nullable SqlNodeList order,
      @Nullable SqlNode offset,
      @Nullable SqlNode fetch) {
    SqlNode top = query instanceof SqlSelect select ? select.getFetch() : null;
    if (top != null) {
      // TOP counts after the order, which has only now been read.
      if (fetch != null) {
        throw Positions.error(SqlState.SYNTAX_ERROR, "A query cannot have both TOP and LIMIT", top);
      }
      ((SqlSelect) query).setFetch(null);
      return ordered(query, order, offset, top);
    } else if (order == null && offset == null && fetch == null) {
      return query;
    }
    SqlNodeList keys = order == null ? SqlNodeList.EMPTY : order;
    return new SqlOrderBy(query.getParserPosition(), query, keys, offset, fetch);
  }

  /** An item with no alias is labelled with its text, unless it is a column. */
  public static SqlNode labelled(SqlNode item, String text) {
    if (item instanceof SqlIdentifier) {
      return item;
    }
    int length = Math.min(text.length(), Limits.NAME_LENGTH);
    length -= Character.isHighSurrogate(text.charAt(length - 1)) ? 1 : 0;
    return Calls.alias(item, new SqlIdentifier(text.substring(0, length), SqlParserPos.ZERO));
  }

  /** {@code CALL}: of a routine, with or without parentheses, or as in H2 of any expression. */
  public static DataStatement call(SqlNode called, String text) {
    SqlNode value =
        called instanceof SqlIdentifier name ? Calls.named(name, null, List.of()) : called;
    String label =
        value instanceof SqlCall call && call.getOperator() instanceof SqlUnresolvedFunction
            ? call.getOperator().getName()
            : text;
    return new DataStatement.Query(select(labelled(value, label), null), false);
  }

  /** A join on a condition, on a list of columns, or on nothing. */
  public static SqlJoin join(
      SqlNode left, JoinType type, SqlNode right, @Nullable SqlNode condition) {
    return join(left, false, type, right, condition);
  }

  private static SqlJoin join(
      SqlNode left, boolean natural, JoinType type, SqlNode right, @Nullable SqlNode condition) {
    SqlParserPos position = right.getParserPosition();
    JoinConditionType conditionType =
        condition == null
            ? JoinConditionType.NONE
            : condition instanceof SqlNodeList ? JoinConditionType.USING : JoinConditionType.ON;
    return new SqlJoin(
        position,
        left,
        SqlLiteral.createBoolean(natural, position),
        type.symbol(position),
        right,
        conditionType.symbol(position),
        condition);
  }

  public static SqlJoin naturalJoin(SqlNode left, JoinType type, SqlNode right) {
    return join(left, true, type, right, null);
  }

  public static SqlNode aliased(SqlNode table, SqlIdentifier alias, @Nullable SqlNodeList columns) {
    List<SqlNode> operands = new ArrayList<>(List.of(table, alias));
    if (columns != null) {
      operands.addAll(columns);
    }
    return new SqlBasicCall(SqlStdOperatorTable.AS, operands, alias.getParserPosition());
  }

  /** {@code SET (a, b) = (1, 2)}. */
  public static List<Assignment> assignments(List<Name> columns, SqlNode row) {
    List<SqlNode> values = ((SqlCall) Calls.asRow(row)).getOperandList();
    if (values.size() != columns.size()) {
      throw Positions.error(
          SqlState.SYNTAX_ERROR, "Expected a row of " + columns.size() + " values", row);
    }
    List<Assignment> assignments = new ArrayList<>();
    for (int i = 0; i < values.size(); i++) {
      assignments.add(new Assignment(columns.get(i), values.get(i)));
    }
    return assignments;
  }
}
