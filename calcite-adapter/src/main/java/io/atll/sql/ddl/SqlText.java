package io.atll.sql.ddl;

import io.atll.sql.catalog.Names;
import io.atll.sql.catalog.Relation;
import io.atll.sql.catalog.Table;
import io.atll.sql.error.Position;
import io.atll.sql.parse.Parser;
import io.atll.sql.parse.Positions;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlWith;
import org.apache.calcite.sql.SqlWithItem;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** The text of a view or a check with the places of its names, so that they can be edited. */
final class SqlText {
  /**
   * A table or view in a FROM clause.
   *
   * @param takesAllColumns whether a natural join or a list of new names takes its columns without
   *     naming them; stars are written out before a view is stored
   */
  record Use(SqlIdentifier name, boolean aliased, boolean takesAllColumns) {}

  private record Edit(int end, String replacement) {}

  private final String sql;
  private final String schema;
  private final List<Use> uses = new ArrayList<>();

  /** Every other name: columns, and the aliases that stand for them and for tables. */
  private final List<SqlIdentifier> names = new ArrayList<>();

  private SqlText(String sql, String schema, SqlNode root) {
    this.sql = sql;
    this.schema = schema;
    visit(root, Set.of());
  }

  static SqlText ofExpression(String sql) {
    return new SqlText(sql, "", Parser.expression(sql));
  }

  /** A query whose unqualified tables are in {@code schema}. */
  static SqlText ofQuery(String sql, String schema) {
    return new SqlText(sql, schema, Parser.query(sql));
  }

  /** The positions of the columns that an expression over the table names. */
  List<Integer> columnsOf(Table table) {
    return names.stream()
        .map(name -> table.positionOf(part(name, 0)))
        .filter(position -> position >= 0)
        .distinct()
        .toList();
  }

  /** Whether a column of this name could be meant by a name that has no qualifier. */
  boolean mentions(String column) {
    return names.stream().anyMatch(name -> name.isSimple() && Names.match(part(name, 0), column));
  }

  boolean takesAllColumnsOf(Relation relation) {
    return uses.stream().anyMatch(use -> use.takesAllColumns() && isOf(use, relation));
  }

  /** Replaces a name wherever it is the column ({@code fromEnd} 0) or the qualifier (1). */
  String rename(String from, String to, int fromEnd) {
    NavigableMap<Integer, Edit> edits = new TreeMap<>();
    for (SqlIdentifier name : names) {
      if (Names.match(part(name, fromEnd), from)) {
        int index = name.names.size() - 1 - fromEnd;
        edits.put(start(name, index), new Edit(end(name, index), Parser.quoteIfNeeded(to)));
      }
    }
    return apply(edits);
  }

  /** Puts another source in place of some uses of a relation, under the name that they had. */
  String replace(Relation relation, Predicate<Use> which, String source) {
    NavigableMap<Integer, Edit> edits = new TreeMap<>();
    for (Use use : uses) {
      if (isOf(use, relation) && which.test(use)) {
        SqlIdentifier name = use.name();
        String alias = use.aliased() ? "" : " AS " + Parser.quoteIfNeeded(part(name, 0));
        edits.put(start(name, 0), new Edit(end(name, name.names.size() - 1), source + alias));
      }
    }
    // An alias has no schema, so schema.table.column loses its first part.
    for (SqlIdentifier name : edits.isEmpty() ? List.<SqlIdentifier>of() : names) {
      if (Names.match(part(name, 2), relation.name().schema())
          && Names.match(part(name, 1), relation.name().name())) {
        edits.put(start(name, 0), new Edit(start(name, 1), ""));
      }
    }
    return apply(edits);
  }

  private void visit(@Nullable SqlNode node, Set<String> withNames) {
    if (node instanceof SqlIdentifier name) {
      // The parser makes up some names, such as labels, which are nowhere in the text.
      if (name.getParserPosition().getLineNum() > 0) {
        names.add(name);
      }
    } else if (node instanceof SqlNodeList list) {
      list.forEach(item -> visit(item, withNames));
    } else if (node instanceof SqlWith with) {
      visitWith(with, new HashSet<>(withNames));
    } else if (node instanceof SqlCall call) {
      SqlNode from = call instanceof SqlSelect select ? select.getFrom() : null;
      for (SqlNode operand : call.getOperandList()) {
        if (operand != null && operand == from) {
          visitFrom(from, false, withNames);
        } else {
          visit(operand, withNames);
        }
      }
    }
  }

  private void visitWith(SqlWith with, Set<String> withNames) {
    for (SqlNode node : with.withList) {
      SqlWithItem item = (SqlWithItem) node;
      if (item.recursive.booleanValue()) {
        withNames.add(Names.fold(item.name.getSimple()));
      }
      visit(item.columnList, withNames);
      visit(item.query, withNames);
      withNames.add(Names.fold(item.name.getSimple()));
    }
    visit(with.body, withNames);
  }

  private void visitFrom(SqlNode from, boolean natural, Set<String> withNames) {
    if (from instanceof SqlJoin join) {
      visitFrom(join.getLeft(), natural || join.isNatural(), withNames);
      visitFrom(join.getRight(), natural || join.isNatural(), withNames);
      visit(join.getCondition(), withNames);
      return;
    }
    List<SqlNode> parts =
        from.getKind() == SqlKind.AS ? ((SqlCall) from).getOperandList() : List.of(from);
    parts.stream().skip(2).forEach(column -> visit(column, withNames));
    if (parts.get(0) instanceof SqlJoin join) {
      visitFrom(join, true, withNames);
    } else if (!(parts.get(0) instanceof SqlIdentifier name)) {
      visit(parts.get(0), withNames);
    } else if (!name.isSimple() || !withNames.contains(Names.fold(name.getSimple()))) {

      uses.add(new Use(name, parts.size() > 1, natural || parts.size() > 2));
    }
  }

  private boolean isOf(Use use, Relation relation) {
    SqlIdentifier name = use.name();
    return Names.match(part(name, 0), relation.name().name())
        && Names.match(name.isSimple() ? schema : part(name, 1), relation.name().schema());
  }

  private String apply(NavigableMap<Integer, Edit> edits) {
    StringBuilder edited = new StringBuilder(sql);
    edits
        .descendingMap()
        .forEach((start, edit) -> edited.replace(start, edit.end(), edit.replacement()));
    return edited.toString();
  }

  private int start(SqlIdentifier name, int index) {
    SqlParserPos position = name.getComponentParserPosition(index);
    return Positions.offsetOf(sql, new Position(position.getLineNum(), position.getColumnNum()));
  }

  private int end(SqlIdentifier name, int index) {
    int start = start(name, index);
    String text = name.names.get(index);
    char first = sql.charAt(start);
    if ("\"`['".indexOf(first) < 0) {
      return start + text.length();
    }
    char closing = first == '[' ? ']' : first;
    return start + text.length() + 2 + (int) text.chars().filter(c -> c == closing).count();
  }

  /** A part of a dotted name, counted from the last; empty if there is none. */
  private static String part(SqlIdentifier name, int fromEnd) {
    return fromEnd < name.names.size() ? name.names.get(name.names.size() - 1 - fromEnd) : "";
  }
}
