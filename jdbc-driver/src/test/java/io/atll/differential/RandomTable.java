package io.atll.differential;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/**
 * A table with a random key and random indexes. Its column {@code id} is never NULL.
 *
 * @param keys the columns of the primary key, if any, and of each index
 */
record RandomTable(
    String name, List<Value> columns, List<List<Value>> keys, int size, List<String> setUp) {
  private static final List<Value> COLUMNS =
      List.of(
          new Value("id", Kind.INT),
          new Value("a", Kind.INT),
          new Value("b", Kind.INT),
          new Value("g", Kind.BIG),
          new Value("m", Kind.DECIMAL),
          new Value("f", Kind.DOUBLE),
          new Value("s", Kind.TEXT),
          new Value("d", Kind.DATE),
          new Value("t", Kind.BOOLEAN));

  static RandomTable create(String name, int size, Dice dice) {
    Value id = COLUMNS.get(0);
    List<Value> others = COLUMNS.subList(1, COLUMNS.size());
    List<Value> primary = new ArrayList<>(dice.chance(40) ? dice.some(others, 2) : List.of());
    primary.add(dice.below(primary.size() + 1), id);
    boolean keyed = dice.chance(80);
    List<Value> required = new ArrayList<>(primary);
    required.add(dice.pick(others));
    StringJoiner definition = new StringJoiner(", ", "CREATE TABLE " + name + "(", ")");
    for (Value column : COLUMNS) {
      definition.add(
          column.sql() + " " + column.kind().sql + (required.contains(column) ? " NOT NULL" : ""));
    }
    List<List<Value>> keys = new ArrayList<>();
    if (keyed) {
      definition.add("PRIMARY KEY (" + Value.list(primary) + ")");
      keys.add(primary);
    }
    List<String> setUp = new ArrayList<>(List.of(definition.toString()));
    for (int count = 1 + dice.below(3); count > 0; count--) {
      List<Value> key = dice.some(dice.chance(50) ? others.subList(0, 3) : others, 3);
      boolean unique = dice.chance(20);
      if (unique) {
        key.add(id);
      }
      keys.add(key);
      setUp.add(
          "CREATE %sINDEX %s_%s ON %s(%s)"
              .formatted(
                  unique ? "UNIQUE " : "",
                  name,
                  count,
                  name,
                  key.stream()
                      .map(column -> column.sql() + (dice.chance(25) ? " DESC" : ""))
                      .collect(Collectors.joining(", "))));
    }
    StringJoiner rows = new StringJoiner(", ", "INSERT INTO " + name + " VALUES ", "");
    for (int row = 0; row < size; row++) {
      StringJoiner values = new StringJoiner(", ", "(", ")").add(String.valueOf(row - 1));
      for (Value column : others) {
        boolean absent = !required.contains(column) && dice.chance(15);
        values.add(absent ? "NULL" : column.kind().literal(column.kind().draw(dice)));
      }
      rows.add(values.toString());
    }
    if (size > 0) {
      setUp.add(rows.toString());
    }
    return new RandomTable(name, COLUMNS, keys, size, setUp);
  }

  static List<Value> qualify(String alias, List<Value> columns) {
    return columns.stream().map(one -> new Value(alias + "." + one.sql(), one.kind())).toList();
  }
}
