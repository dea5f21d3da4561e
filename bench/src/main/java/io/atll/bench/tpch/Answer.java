package io.atll.bench.tpch;

import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A query's rows, in order: each value a number, text or null. */
record Answer(List<List<@Nullable Object>> rows) {
  /** Allows for sums of doubles, and for quotients that an engine cuts short. */
  private static final double TOLERANCE = 1e-9;

  static Answer read(ResultSet result) throws SQLException {
    int width = result.getMetaData().getColumnCount();
    List<List<@Nullable Object>> rows = new ArrayList<>();
    while (result.next()) {
      List<@Nullable Object> row = new ArrayList<>();
      for (int column = 1; column <= width; column++) {
        Object value = result.getObject(column);
        row.add(value == null || value instanceof Number ? value : value.toString());
      }
      rows.add(row);
    }
    return new Answer(rows);
  }

  /** Says where this differs from the right answer, or returns null. */
  @Nullable String differenceFrom(Answer right) {
    if (rows.size() != right.rows.size()) {
      return rows.size() + " rows, not " + right.rows.size();
    }
    for (int i = 0; i < rows.size(); i++) {
      List<@Nullable Object> own = rows.get(i);
      List<@Nullable Object> expected = right.rows.get(i);
      if (own.size() != expected.size()
          || !IntStream.range(0, own.size()).allMatch(c -> same(own.get(c), expected.get(c)))) {
        return "row " + (i + 1) + " is " + own + ", not " + expected;
      }
    }
    return null;
  }

  private static boolean same(@Nullable Object value, @Nullable Object expected) {
    if (value instanceof BigDecimal exact && expected instanceof BigDecimal other) {
      return exact.compareTo(other) == 0;
    } else if (value instanceof Number number && expected instanceof Number other) {
      return Math.abs(number.doubleValue() - other.doubleValue())
          <= TOLERANCE * Math.abs(other.doubleValue());
    }
    return Objects.equals(value, expected);
  }
}
