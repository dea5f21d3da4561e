package io.atll.differential;

import java.util.List;
import java.util.StringJoiner;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Random values and conditions, weighted towards those that the planner acts on. */
final class ExpressionGenerator {
  private final Dice dice;
  private final QueryGenerator queries;

  ExpressionGenerator(Dice dice, QueryGenerator queries) {
    this.dice = dice;
    this.queries = queries;
  }

  Value column(Scope scope) {
    return scope.keys().isEmpty() || dice.chance(45)
        ? dice.pick(scope.own())
        : dice.pick(scope.keys()).get(0);
  }

  /** One of the columns that compares with a kind, most often of that very kind; else a value. */
  String partner(List<Value> columns, Kind kind) {
    boolean exact = dice.chance(75);
    List<Value> fitting =
        columns.stream()
            .filter(c -> exact ? c.kind() == kind : c.kind().comparesWith(kind))
            .toList();
    return fitting.isEmpty() ? kind.hole() : dice.pick(fitting).sql();
  }

  Value value(Scope scope) {
    Value column = column(scope);
    return dice.chance(65) ? column : new Value(value(scope, column.kind()), column.kind());
  }

  /** An expression of exactly one kind. */
  String value(Scope scope, Kind kind) {
    List<Value> fitting = scope.own().stream().filter(c -> c.kind() == kind).toList();
    Supplier<String> plain = () -> fitting.isEmpty() ? kind.hole() : dice.pick(fitting).sql();
    return switch (dice.below(12)) {
      case 0 -> kind.hole();
      case 1 -> "COALESCE(%s, %s)".formatted(plain.get(), kind.hole());
      case 2 -> "NULLIF(%s, %s)".formatted(plain.get(), plain.get());
      case 3 ->
          "CASE WHEN %s THEN %s ELSE %s END"
              .formatted(condition(scope, 0), plain.get(), plain.get());
      case 4, 5 -> queries.canNest(scope) ? queries.scalar(scope, kind) : plain.get();
      case 6 ->
          switch (kind) {
            case INT -> "(%s %% 3 + 1)".formatted(plain.get());
            case BIG -> "(%s / 2)".formatted(plain.get());
            case TEXT -> "LOWER(%s)".formatted(plain.get());
            case BOOLEAN -> "(" + condition(scope, 0) + ")";
            default -> plain.get();
          };
      default -> plain.get();
    };
  }

  String conjunction(Scope scope) {
    return dice.repeat(dice.chance(70) ? 2 : 3, " AND ", () -> condition(scope, 2));
  }

  String condition(Scope scope, int depth) {
    int choice = dice.below(depth == 0 ? 60 : 100);
    if (choice < 60) {
      return atom(scope, column(scope));
    } else if (choice < 68) {
      return "(%s OR %s)".formatted(condition(scope, depth - 1), condition(scope, depth - 1));
    } else if (choice < 71) {
      return "NOT (%s %s %s)"
          .formatted(
              condition(scope, depth - 1), dice.pick("AND", "OR"), condition(scope, depth - 1));
    } else if (choice < 74) {
      return "(%s) IS %s"
          .formatted(
              condition(scope, depth - 1), dice.pick("TRUE", "NOT TRUE", "FALSE", "NOT FALSE"));
    } else if (choice < 78) {
      String common = atom(scope, column(scope)).replace("{INT}", "2");
      return "(" + dice.repeat(3, " OR ", () -> common + " AND " + condition(scope, 0)) + ")";
    } else if (choice < 86 && !scope.keys().isEmpty()) {
      return onKey(scope, dice.pick(scope.keys()));
    }
    return queries.canNest(scope) ? queries.predicate(scope) : atom(scope, column(scope));
  }

  /** A condition that follows an index's columns. */
  private String onKey(Scope scope, List<Value> key) {
    Supplier<String> row =
        () -> key.stream().map(c -> c.kind().hole()).collect(Collectors.joining(", ", "(", ")"));
    Supplier<String> prefix =
        () -> {
          int equal = dice.below(key.size());
          StringJoiner terms = new StringJoiner(" AND ", "(", ")");
          key.subList(0, equal).forEach(c -> terms.add(c.sql() + " = " + bound(scope, c.kind())));
          return terms.add(atom(scope, key.get(equal))).toString();
        };
    return switch (dice.below(5)) {
      case 0 -> "(%s) %s %s".formatted(Value.list(key), operator(), row.get());
      // H2 calls a row with a NULL unknown here, even when another of its values differs.
      case 1 -> queries.alone("(%s) IN (%s)".formatted(Value.list(key), dice.repeat(3, ", ", row)));
      case 2 -> "(" + dice.repeat(3, " OR ", prefix) + ")";
      default -> prefix.get();
    };
  }

  private String atom(Scope scope, Value column) {
    String name = column.sql();
    Kind kind = column.kind();
    Supplier<String> bound = () -> bound(scope, kind);
    return switch (dice.below(18)) {
      case 0, 1 -> name + " = " + bound.get();
      case 2 -> bound.get() + " " + operator() + " " + name;
      case 3 -> "%s %sBETWEEN %s AND %s".formatted(name, not(), bound.get(), bound.get());
      case 4, 5 -> "%s %sIN (%s)".formatted(name, not(), dice.repeat(5, ", ", bound));
      case 6 -> name + dice.pick(" IS NULL", " IS NOT NULL");
      case 7 -> name + dice.pick(" IS DISTINCT FROM ", " IS NOT DISTINCT FROM ") + bound.get();
      case 8, 9 -> name + " " + operator() + " " + partner(scope.own(), kind);
      case 10 -> value(scope, kind) + " " + operator() + " " + bound.get();
      case 11 ->
          dice.chance(30)
              ? bound.get() + " " + operator() + " " + bound.get()
              : name + " IS NOT NULL";
      case 12, 13 ->
          switch (kind) {
            case TEXT ->
                "%s %sLIKE %s"
                    .formatted(
                        name,
                        not(),
                        dice.pick(
                            "'a%'", "'ab%'", "'a_'", "'%b%'", "'b\\%%'", "'aÿ%'", "'%'", "{TEXT}"));
            case INT, BIG -> "(%s <> 0 AND 6 / %s %s 2)".formatted(name, name, operator());
            case BOOLEAN -> not() + name;
            default -> name + " <> " + bound.get();
          };
      default -> name + " " + operator() + " " + bound.get();
    };
  }

  /** What a key range can start or end at: a value, perhaps of another type, or an outer column. */
  private String bound(Scope scope, Kind kind) {
    if (!scope.outer().isEmpty() && dice.chance(25)) {
      return partner(scope.outer(), kind);
    }
    return kind.isNumber() && dice.chance(25)
        ? dice.pick(List.of(Kind.INT, Kind.BIG, Kind.DECIMAL, Kind.DOUBLE)).hole()
        : kind.hole();
  }

  String operator() {
    return dice.pick("=", "<", "<=", ">", ">=", "<>", "<=", ">=");
  }

  String not() {
    return dice.chance(30) ? "NOT " : "";
  }

  Value aggregate(Scope scope) {
    Value argument = dice.chance(85) ? column(scope) : dice.pick(scope.own());
    String filter =
        dice.chance(12)
            ? " FILTER (WHERE "
                + atom(scope.apart().plus(scope.own(), List.of(), 1_000_000), argument)
                + ")"
            : "";
    String distinct = dice.chance(20) ? "DISTINCT " : "";
    int choice = dice.below(6);
    if (choice < 2) {
      String counted = choice == 0 ? "*" : distinct + argument.sql();
      return new Value("COUNT(" + counted + ")" + filter, Kind.BIG);
    } else if (choice == 2 && argument.kind().isNumber() && argument.kind() != Kind.BIG) {
      Kind sum = argument.kind() == Kind.INT ? Kind.BIG : argument.kind();
      return new Value("SUM(" + distinct + argument.sql() + ")" + filter, sum);
    }
    return new Value(dice.pick("MIN(", "MAX(") + argument.sql() + ")" + filter, argument.kind());
  }
}
