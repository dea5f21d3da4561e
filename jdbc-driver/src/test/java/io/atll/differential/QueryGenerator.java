package io.atll.differential;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** Makes one random query, or the subqueries of one write. */
final class QueryGenerator {
  /** The most rows that the plainest plan should have to look at. */
  private static final long MOST_WORK = 12_000;

  private static final int MOST_SUBQUERIES = 4;

  private record Select(String sql, List<Value> columns, long rows) {}

  /** A FROM clause, and whether an equality links each of its tables to an earlier one. */
  private record From(String sql, Scope scope, boolean linked) {}

  private final Dice dice;
  private final List<RandomTable> tables;
  private final ExpressionGenerator expressions;
  private boolean portable = true;
  private int aliases;
  private int subqueries;

  QueryGenerator(Dice dice, List<RandomTable> tables) {
    this.dice = dice;
    this.tables = tables;
    this.expressions = new ExpressionGenerator(dice, this);
  }

  ExpressionGenerator expressions() {
    return expressions;
  }

  Template template(String sql, boolean ordered) {
    return new Template(sql, ordered, portable);
  }

  Template query() {
    if (dice.chance(15)) {
      return template(inKeyOrder(), true);
    }
    Select select = dice.chance(3) ? recursion() : select(Scope.TOP);
    boolean ordered = dice.chance(35);
    return template(select.sql() + (ordered ? orderByAll(select) + limit() : ""), ordered);
  }

  /** Reads an index's columns in an order that it may or may not give. */
  private String inKeyOrder() {
    From from = from(Scope.TOP, false);
    List<Value> key = dice.pick(from.scope().keys());
    int start = dice.chance(75) ? 0 : dice.below(key.size());
    List<Value> columns = key.subList(start, start + 1 + dice.below(key.size() - start));
    String where =
        where(from, start == 0 ? "" : key.get(0).sql() + " = " + key.get(0).kind().hole());
    String list = Value.list(columns);
    if (dice.chance(20)) {
      String extremes =
          dice.repeat(2, ", ", () -> dice.pick("MIN(", "MAX(") + columns.get(0).sql() + ")");
      return "SELECT %s FROM %s%s".formatted(extremes, from.sql(), where);
    }
    String direction = dice.pick("", " DESC");
    String order =
        columns.stream()
            .map(column -> column.sql() + (dice.chance(80) ? direction : direction()))
            .collect(Collectors.joining(", "));
    String format =
        dice.pick(
            "SELECT %1$s FROM %2$s", "SELECT %1$s FROM %2$s",
            "SELECT DISTINCT %1$s FROM %2$s", "SELECT %1$s, COUNT(*) FROM %2$s GROUP BY %1$s");
    return format.formatted(list, from.sql() + where) + " ORDER BY " + order + limit();
  }

  private Select recursion() {
    RandomTable table = table(Scope.TOP);
    return new Select(
        ("WITH RECURSIVE r(c0, c1) AS (SELECT id, 0 FROM %1$s WHERE id < {INT} AND id < 4 UNION %2$s"
                + " SELECT n.id, r.c1 + 1 FROM r JOIN %1$s n ON n.a = r.c0 WHERE r.c1 < 2)"
                + " SELECT c0, c1 FROM r WHERE c0 %3$s {INT}")
            .formatted(table.name(), alone(dice.pick("", "ALL")), expressions.operator()),
        List.of(new Value("c0", Kind.INT), new Value("c1", Kind.INT)),
        table.size());
  }

  private Select select(Scope outside) {
    From from = from(outside, true);
    Scope scope = from.scope();
    String body = " FROM " + from.sql() + where(from, "");
    List<Value> values = new ArrayList<>();
    int shape = dice.below(100);
    if (shape < 28) {
      List<Value> keys = dice.chance(25) ? List.of() : dice.some(scope.own(), 2);
      values.addAll(keys);
      for (int count = 1 + dice.below(2); count > 0; count--) {
        values.add(expressions.aggregate(scope));
      }
      body += groupBy(keys);
      if (dice.chance(35)) {
        Value tested = dice.pick(values);
        body +=
            " HAVING " + tested.sql() + " " + expressions.operator() + " " + tested.kind().hole();
      }
    } else {
      for (int count = 1 + dice.below(4); count > 0; count--) {
        values.add(expressions.value(scope));
      }
      if (shape < 36) {
        Value partition = expressions.column(scope);
        values.add(partition);
        values.add(window(scope, partition));
      }
    }
    List<Value> columns = new ArrayList<>();
    StringJoiner list =
        new StringJoiner(", ", dice.chance(12) ? "SELECT DISTINCT " : "SELECT ", body);
    for (Value value : values) {
      columns.add(new Value("c" + columns.size(), value.kind()));
      list.add(value.sql() + " AS c" + (columns.size() - 1));
    }
    Select select = new Select(list.toString(), columns, scope.work() / outside.work());
    return dice.chance(12) ? combine(select, outside) : select;
  }

  private String groupBy(List<Value> keys) {
    String list = Value.list(keys);
    if (keys.isEmpty()) {
      return "";
    }
    return dice.chance(85)
        ? " GROUP BY " + list
        : alone(
            dice.pick(
                    " GROUP BY ROLLUP (%s)",
                    " GROUP BY CUBE (%s)", " GROUP BY GROUPING SETS ((%s), ())")
                .formatted(list));
  }

  /** A window function whose value does not depend on the order of peers. */
  private Value window(Scope scope, Value partition) {
    String over = dice.chance(70) ? "PARTITION BY " + partition.sql() : "";
    String order = " ORDER BY " + expressions.column(scope).sql() + direction();
    if (dice.chance(40)) {
      return new Value(
          dice.pick("RANK", "DENSE_RANK") + "() OVER (" + over + order + ")", Kind.BIG);
    }
    Value argument = expressions.column(scope);
    String window = "(" + argument.sql() + ") OVER (" + over + dice.pick("", order) + ")";
    return dice.chance(50)
        ? new Value("COUNT" + window, Kind.BIG)
        : new Value(dice.pick("MIN", "MAX") + window, argument.kind());
  }

  private Select combine(Select first, Scope outside) {
    From from = from(outside, false);
    String list =
        first.columns().stream()
            .map(column -> expressions.partner(from.scope().own(), column.kind()))
            .collect(Collectors.joining(", "));
    String operation =
        dice.chance(85)
            ? dice.pick("UNION", "UNION ALL", "UNION ALL", "INTERSECT", "EXCEPT")
            : alone(dice.pick("INTERSECT ALL", "EXCEPT ALL"));
    return new Select(
        "%s %s SELECT %s FROM %s%s"
            .formatted(first.sql(), operation, list, from.sql(), where(from, "")),
        first.columns(),
        first.rows() + from.scope().work() / outside.work());
  }

  private From from(Scope outside, boolean derived) {
    From from = source(outside, derived);
    while (dice.chance(outside.work() == 1 ? 45 : 20) && hasRoom(from.scope())) {
      String kind =
          dice.chance(92)
              ? dice.pick(
                  "JOIN", "JOIN", "JOIN", "LEFT JOIN", "LEFT JOIN", "RIGHT JOIN", "CROSS JOIN")
              : alone("FULL JOIN");
      Scope left = from.scope();
      From next =
          derived && kind.matches("JOIN|LEFT JOIN") && dice.chance(8)
              ? derived(left, alone("LATERAL "), left.inside())
              : source(left, derived);
      String sql = from.sql() + " " + kind + " " + next.sql();
      boolean linked = false;
      if (!kind.equals("CROSS JOIN")) {
        List<Value> added =
            next.scope().own().subList(left.own().size(), next.scope().own().size());
        List<List<Value>> keys =
            next.scope().keys().subList(left.keys().size(), next.scope().keys().size());
        Value column = expressions.column(new Scope(added, keys, List.of(), 1));
        String partner = expressions.partner(left.own(), column.kind());
        linked = dice.chance(85);
        String operator = linked ? "=" : dice.pick("<", ">=", "IS NOT DISTINCT FROM");
        linked &= !partner.startsWith("{");
        sql += " ON " + column.sql() + " " + operator + " " + partner;
        sql += dice.chance(30) ? " AND " + expressions.condition(next.scope(), 1) : "";
      }
      from = new From(sql, next.scope(), from.linked() && next.linked() && linked);
    }
    return from;
  }

  private From source(Scope scope, boolean derived) {
    if (derived && dice.chance(20) && canNest(scope)) {
      return derived(scope, "", scope.apart());
    }
    RandomTable table = table(scope);
    String alias = "t" + aliases++;
    return new From(table.name() + " " + alias, scope.plus(table, alias), true);
  }

  private From derived(Scope scope, String keyword, Scope inside) {
    subqueries++;
    Select select = select(inside);
    String alias = "t" + aliases++;
    String sql = select.sql() + (dice.chance(15) ? orderByAll(select) + " LIMIT 6" : "");
    // H2 moves an outer condition beneath the LIMIT of a set operation.
    portable &= !sql.matches("(?s).* (UNION|INTERSECT|EXCEPT) .* LIMIT 6");
    return new From(
        keyword + "(" + sql + ") " + alias,
        scope.plus(RandomTable.qualify(alias, select.columns()), List.of(), select.rows()),
        false);
  }

  private String where(From from, String first) {
    Scope scope = from.scope();
    StringJoiner terms = new StringJoiner(" AND ", " WHERE ", "").setEmptyValue("");
    if (!first.isEmpty()) {
      terms.add(first);
    }
    if (!scope.outer().isEmpty() && dice.chance(80)) {
      Value column = expressions.column(scope);
      String operator = dice.chance(80) ? "=" : expressions.operator();
      terms.add(
          column.sql() + " " + operator + " " + expressions.partner(scope.outer(), column.kind()));
    }
    if (dice.chance(scope.outer().isEmpty() ? 70 : 40)) {
      terms.add(expressions.conjunction(scope));
    }
    // Nothing guards this on purpose. Where joins or other terms happen to, every plan must keep
    // that.
    if (aliases == from.sql().split(" JOIN ", -1).length && from.linked() && dice.chance(10)) {
      terms.add("6 / " + expressions.partner(scope.own(), Kind.INT).replace("{INT}", "1") + " < 3");
    }
    return terms.toString();
  }

  boolean canNest(Scope scope) {
    return subqueries < MOST_SUBQUERIES && hasRoom(scope);
  }

  private boolean hasRoom(Scope scope) {
    return scope.work() * 8 <= MOST_WORK;
  }

  private RandomTable table(Scope scope) {
    List<RandomTable> fitting =
        tables.stream().filter(table -> scope.work() * table.size() <= MOST_WORK).toList();
    return fitting.isEmpty() ? tables.get(0) : dice.pick(fitting);
  }

  private From subquery(Scope scope) {
    subqueries++;
    return from(dice.chance(70) ? scope.inside() : scope.apart(), dice.chance(30));
  }

  /** EXISTS, IN or a quantified comparison. */
  String predicate(Scope scope) {
    From from = subquery(scope);
    List<Value> own = from.scope().own();
    String body = " FROM " + from.sql() + where(from, "");
    Value left = expressions.column(scope);
    String right = expressions.partner(own, left.kind());
    String not = dice.pick("", "NOT ");
    return switch (dice.below(10)) {
      case 0, 1 -> not + "EXISTS (SELECT 1" + body + ")";
      case 2 ->
          not
              + "EXISTS (SELECT "
              + dice.pick("COUNT(*)" + body, "1" + body + " LIMIT 1 OFFSET 1")
              + ")";
      case 3 -> {
        String test = expressions.operator() + dice.pick(" ANY", " ALL");
        // H2 answers = ALL of no rows with false when the left side has an index.
        yield "%s %s (SELECT %s%s)"
            .formatted(left.sql(), test.equals("= ALL") ? alone(test) : test, right, body);
      }
      case 4 -> {
        Value second = expressions.column(scope);
        yield alone(
            "(%s, %s) %sIN (SELECT %s, %s%s)"
                .formatted(
                    left.sql(),
                    second.sql(),
                    not,
                    right,
                    expressions.partner(own, second.kind()),
                    body));
      }
      case 5 -> "(SELECT COUNT(*)%s) %s %s".formatted(body, expressions.operator(), dice.below(3));
      case 6 -> left.sql() + " " + expressions.operator() + " " + scalar(scope, left.kind());
      default ->
          "%s %sIN (SELECT %s%s%s)"
              .formatted(left.sql(), not, dice.pick("", "", "DISTINCT "), right, body);
    };
  }

  /** A subquery of at most one row. */
  String scalar(Scope scope, Kind kind) {
    From from = subquery(scope);
    List<Value> fitting = from.scope().own().stream().filter(c -> c.kind() == kind).toList();
    String body = " FROM " + from.sql() + where(from, "");
    if (fitting.isEmpty()) {
      return kind.hole();
    }
    String column = dice.pick(fitting).sql();
    if (kind == Kind.BIG && dice.chance(60)) {
      return "(SELECT "
          + dice.pick("COUNT(*)", "COUNT(*) + 1", "COUNT(DISTINCT " + column + ")")
          + body
          + ")";
    }
    return switch (dice.below(5)) {
      case 0 -> "(SELECT %s%s ORDER BY 1%s LIMIT 1)".formatted(column, body, direction());
      case 1 -> "(SELECT COALESCE(MAX(%s), %s)%s)".formatted(column, kind.hole(), body);
      case 2 -> "(SELECT MIN(%s)%s HAVING COUNT(*) > 1)".formatted(column, body);
      default -> "(SELECT %s(%s)%s)".formatted(dice.pick("MIN", "MAX"), column, body);
    };
  }

  private String orderByAll(Select select) {
    return select.columns().stream()
        .map(column -> column.sql() + direction())
        .collect(Collectors.joining(", ", " ORDER BY ", ""));
  }

  private String direction() {
    return dice.pick("", "", " DESC", " DESC", " NULLS LAST", " DESC NULLS FIRST");
  }

  private String limit() {
    return dice.pick("", "", " LIMIT 1", " LIMIT 5", " LIMIT 3 OFFSET 2");
  }

  /** Marks SQL that H2 lacks or answers wrongly. */
  String alone(String sql) {
    portable = false;
    return sql;
  }
}
