package io.atll.differential;

import java.util.List;
import java.util.stream.Collectors;

/** Makes one random write. What it does never depends on the order in which it meets rows. */
final class WriteGenerator {
  private final Dice dice;
  private final RandomTable table;
  private final RandomTable other;
  private final QueryGenerator queries;
  private final ExpressionGenerator expressions;
  private final Scope scope;

  WriteGenerator(Dice dice, List<RandomTable> tables, RandomTable table) {
    this.dice = dice;
    this.table = table;
    this.other = dice.pick(tables);
    this.queries = new QueryGenerator(dice, tables);
    this.expressions = queries.expressions();
    this.scope = Scope.TOP.plus(table, "w");
  }

  Template write() {
    String name = table.name();
    String where = " WHERE " + expressions.conjunction(scope);
    Scope both = scope.plus(other, "o");
    String on = "w.a = o.id AND " + expressions.condition(both, 0);
    String sql =
        switch (dice.below(10)) {
          case 0, 1, 2 -> "UPDATE " + name + " w SET " + assignments() + where;
          case 3 -> "DELETE FROM " + name + " w" + where;
          case 4 -> "INSERT INTO " + name + " VALUES " + dice.repeat(3, ", ", this::row);
          case 5 ->
              "INSERT INTO %s SELECT w.id + 1000, %s FROM %s w%s"
                  .formatted(name, Value.list(RandomTable.qualify("w", rest())), name, where);
          case 6 -> queries.alone("UPDATE " + name + " w SET id = id + 1" + where);
          case 7 ->
              queries.alone(
                  dice.pick(
                      "INSERT OR REPLACE INTO " + name + " VALUES " + row(),
                      "INSERT INTO " + name + " VALUES " + row() + " ON CONFLICT DO NOTHING"));
          case 8 ->
              queries.alone(
                  "UPDATE %s w SET b = {INT} FROM %s o WHERE %s".formatted(name, other.name(), on));
          default ->
              queries.alone(
                  ("MERGE INTO %s w USING %s o ON %s WHEN MATCHED AND o.t THEN DELETE"
                          + " WHEN MATCHED THEN UPDATE SET s = o.s")
                      .formatted(name, other.name(), on));
        };
    return queries.template(sql, false);
  }

  private List<Value> rest() {
    return table.columns().subList(1, table.columns().size());
  }

  private String assignments() {
    return dice.some(rest(), 2).stream()
        .map(column -> column.sql() + " = " + expressions.value(scope, column.kind()))
        .collect(Collectors.joining(", "));
  }

  private String row() {
    return rest().stream()
        .map(column -> column.kind().hole())
        .collect(Collectors.joining(", ", "(" + dice.below(2 * table.size() + 5) + ", ", ")"));
  }
}
