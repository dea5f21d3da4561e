package io.atll.differential;

import java.math.BigDecimal;
import java.time.LocalDate;

/** A column type, with a few values that repeat often and some that lie at its edges. */
enum Kind {
  INT("INTEGER", "0 1 2 3 4 5 6 7 -1 -2", "2147483647 -2147483648 127 128 255 256 -129"),
  BIG("BIGINT", "0 1 2 3 4 5 -1", "9223372036854775807 -9223372036854775807 5000000000 2147483648"),
  DECIMAL("DECIMAL(8,2)", "0.00 1.00 2.00 1.50 2.50 -0.50 3.25", "999999.99 -999999.99 0.01"),
  DOUBLE("DOUBLE PRECISION", "0e0 1e0 2e0 1.5e0 -0.5e0 3.25e0", "1048576e0 -1048576e0 0.125e0"),
  TEXT("VARCHAR(8)", "a b ab abc b% c A a_", "~ a~ ÿ aÿ 東 zzzzzzzz"),
  DATE("DATE", "2024-02-28 2024-02-29 2024-03-01 2023-12-31", "1970-01-01 1969-12-31 9999-12-31"),
  BOOLEAN("BOOLEAN", "true false", "true");

  final String sql;
  private final String common;
  private final String edges;

  Kind(String sql, String common, String edges) {
    this.sql = sql;
    this.common = common;
    this.edges = edges;
  }

  boolean isNumber() {
    return compareTo(DOUBLE) <= 0;
  }

  boolean comparesWith(Kind other) {
    return this == other || (isNumber() && other.isNumber());
  }

  Object draw(Dice dice) {
    String text = dice.pick((dice.chance(12) ? edges : common).split(" "));
    return switch (this) {
      case INT -> Integer.valueOf(text);
      case BIG -> Long.valueOf(text);
      case DECIMAL -> new BigDecimal(text);
      case DOUBLE -> Double.valueOf(text);
      case TEXT -> text.replace("a~", "a ").replace("~", "");
      case DATE -> LocalDate.parse(text);
      case BOOLEAN -> Boolean.valueOf(text);
    };
  }

  String literal(Object value) {
    if (value == null) {
      return "CAST(NULL AS " + sql + ")";
    }
    return switch (this) {
      case TEXT -> "'" + value + "'";
      case DATE -> "DATE '" + value + "'";
      case DOUBLE -> "CAST(" + value + " AS DOUBLE PRECISION)";
      default -> value.toString();
    };
  }

  /** Stands in a {@link Template} for a value that is drawn afresh for each run. */
  String hole() {
    return "{" + name() + "}";
  }
}
