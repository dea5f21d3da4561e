package io.atll.sql.exec;

import io.atll.sql.type.DataType;
import io.atll.sql.type.Decimals;
import io.atll.sql.type.Interval;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.UUID;

/** Seeded rows with NULLs, repeats and the awkward values of each type. */
public final class RandomRows {
  public static final DataType WIDE_DECIMAL = DataType.decimal(38, 2);

  /** A type of each layout, and those that change layout or spill as text. */
  public static final List<DataType> TYPES =
      List.of(
          DataType.BIGINT,
          DataType.VARCHAR,
          DataType.DOUBLE,
          WIDE_DECIMAL,
          DataType.NUMBER,
          DataType.UUID,
          DataType.INTERVAL,
          DataType.DATE,
          DataType.BOOLEAN);

  private RandomRows() {}

  /** Rows whose columns each take about {@code distinct} values. */
  public static List<List<Object>> of(long seed, int count, int distinct, List<DataType> types) {
    Random random = new Random(seed);
    List<List<Object>> rows = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      List<Object> row = new ArrayList<>();
      for (DataType type : types) {
        row.add(
            random.nextInt(20) == 0 ? null : value(type, random.nextInt(distinct) - distinct / 2));
      }
      rows.add(row);
    }
    return rows;
  }

  private static Object value(DataType type, long n) {
    return switch (type.kind()) {
      case BIGINT -> n == 1 ? Long.MAX_VALUE : n == -1 ? Long.MIN_VALUE : n;
      case INTEGER -> n;
      case VARCHAR ->
          n == 0 ? "" : (n % 3 == 0 ? "a shared start " : n % 3 == 1 ? "\uFFFD" : "😀") + n;
      case DOUBLE -> n == 7 ? Double.NaN : n == -7 ? Double.NEGATIVE_INFINITY : n / 4.0;
      case DECIMAL ->
          Decimals.fit(BigDecimal.valueOf(n, 2).scaleByPowerOfTen(n % 97 == 3 ? 25 : 0), type);
      case UUID -> new UUID(n, -n);
      case INTERVAL -> new Interval((int) n % 14, -n * 12_345_678_901L);
      case DATE -> LocalDate.ofEpochDay(n);
      case BOOLEAN -> n > 0;
      default -> throw new IllegalArgumentException(type.toString());
    };
  }
}
