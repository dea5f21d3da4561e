package io.atll.sql.table;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.atll.engine.api.KeyRange;
import io.atll.sql.catalog.Column;
import io.atll.sql.catalog.Index;
import io.atll.sql.catalog.QualifiedName;
import io.atll.sql.catalog.Table;
import io.atll.sql.row.ByteWriter;
import io.atll.sql.row.RandomValues;
import io.atll.sql.type.DataType;
import io.atll.sql.type.TypeKind;
import io.atll.sql.type.Values;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** A range must hold exactly the entries that satisfy its condition. */
class IndexLayoutTest {
  private static final Object[] NO_PREFIX = {};

  private final Random random = new Random(3);
  private final RandomValues values = new RandomValues(random);

  @Test
  void boundsOfAnyComparableTypeAreExact() {
    for (int round = 0; round < 600; round++) {
      DataType type = values.type();
      IndexLayout index = layout(DataType.BOOLEAN, type);
      List<@Nullable Object[]> rows = new ArrayList<>();
      while (rows.size() < 40) {
        rows.add(new Object[] {values.valueOrNull(DataType.BOOLEAN), values.valueOrNull(type), 1L});
      }
      for (int trial = 0; trial < 10; trial++) {
        Object first = values.valueOrNull(DataType.BOOLEAN);
        Bound low =
            random.nextInt(3) == 0 ? null : new Bound(near(rows, type), random.nextBoolean());
        Bound high =
            random.nextInt(3) == 0 ? null : new Bound(near(rows, type), random.nextBoolean());
        check(
            index,
            rows,
            index.range(new Object[] {first}, low, high, ZoneOffset.UTC),
            row ->
                Values.compare(row[0], first) == 0
                    && passes(row[1], low, 1)
                    && passes(row[1], high, -1),
            type + " from " + low + " to " + high);
        Object equal = near(rows, type);
        check(
            index,
            rows,
            index.range(new Object[] {first, equal}, null, null, ZoneOffset.UTC),
            row -> Values.compare(row[0], first) == 0 && Values.compare(row[1], equal) == 0,
            type + " equal to " + equal);
      }
    }
  }

  @Test
  void prefixesOfTextAreExact() {
    for (int round = 0; round < 200; round++) {
      IndexLayout index = layout(DataType.VARCHAR, DataType.INTEGER);
      List<@Nullable Object[]> rows = new ArrayList<>();
      while (rows.size() < 100) {
        rows.add(new Object[] {values.valueOrNull(DataType.VARCHAR), 0L, 1L});
      }
      String start = (String) values.value(DataType.VARCHAR);
      check(
          index,
          rows,
          index.startingWith(NO_PREFIX, start, ZoneOffset.UTC),
          row -> row[0] instanceof String text && text.startsWith(start),
          start);
    }
  }

  @Test
  void boundsThatTheColumnCannotHold() {
    List<Object> integers = List.of(-1L, 0L, 1L, (long) Integer.MAX_VALUE);
    assertEquals(integers.subList(1, 4), above(DataType.INTEGER, integers, new BigDecimal("-0.5")));
    assertEquals(integers.subList(2, 4), above(DataType.INTEGER, integers, "0.5"));
    assertEquals(List.of(), above(DataType.INTEGER, integers, 5_000_000_000L));
    assertEquals(integers, above(DataType.INTEGER, integers, Double.NEGATIVE_INFINITY));
    assertEquals(List.of(), above(DataType.INTEGER, integers, null));
    assertEquals(List.of("ac"), above(DataType.varchar(2), List.of("ab", "ac"), "abc"));
    List<Object> days = List.of(LocalDate.of(2024, 2, 28), LocalDate.of(2024, 2, 29));
    assertEquals(days.subList(1, 2), above(DataType.DATE, days, "2024-02-28"));
  }

  private List<Object> above(DataType type, List<Object> stored, @Nullable Object bound) {
    IndexLayout index = layout(type, DataType.INTEGER);
    KeyRange range = index.range(NO_PREFIX, new Bound(bound, false), null, ZoneOffset.UTC);
    return stored.stream()
        .filter(value -> range.contains(index.key(new Object[] {value, 0L, 1L}, new ByteWriter(0))))
        .toList();
  }

  /** A stored value, or any of a type that compares with it. */
  private @Nullable Object near(List<@Nullable Object[]> rows, DataType type) {
    if (random.nextInt(3) == 0) {
      return rows.get(random.nextInt(rows.size()))[1];
    }
    List<DataType> comparable =
        RandomValues.TYPES.stream().filter(other -> family(other) == family(type)).toList();
    return values.value(comparable.get(random.nextInt(comparable.size())));
  }

  private static TypeKind family(DataType type) {
    TypeKind kind = type.kind();
    return kind.isNumeric() ? TypeKind.DOUBLE : kind == TypeKind.DATE ? TypeKind.TIMESTAMP : kind;
  }

  private static boolean passes(@Nullable Object value, @Nullable Bound bound, int side) {
    if (bound == null) {
      return true;
    }
    int order = side * Values.compare(value, bound.value());
    return value != null
        && bound.value() != null
        && (order > 0 || (order == 0 && bound.inclusive()));
  }

  private static void check(
      IndexLayout index,
      List<@Nullable Object[]> rows,
      KeyRange range,
      Predicate<@Nullable Object[]> wanted,
      String condition) {
    assertTrue(range.isEmpty() || index.all().encloses(range));
    for (@Nullable Object[] row : rows) {
      assertEquals(
          wanted.test(row),
          range.contains(index.key(row, new ByteWriter(0))),
          () -> Arrays.deepToString(row) + " for " + condition + " in " + index.index());
    }
  }

  /** An index, unique or not, in random directions, on the first two columns. */
  private IndexLayout layout(DataType first, DataType second) {
    List<Column> columns =
        List.of(
            new Column(0, "a", first, true, null, null, null, null),
            new Column(1, "b", second, true, null, null, null, null));
    Index rowId = new Index(9, "id", Index.Kind.ROW_ID, List.of(new Index.Part(2, false)));
    Index index =
        new Index(
            random.nextBoolean() ? 255 : 10,
            "i",
            random.nextBoolean() ? Index.Kind.PLAIN : Index.Kind.UNIQUE_INDEX,
            List.of(
                new Index.Part(0, random.nextBoolean()), new Index.Part(1, random.nextBoolean())));
    QualifiedName name = new QualifiedName("public", "t");
    Table table = new Table(8, name, columns, List.of(rowId, index), List.of(), List.of(), 2, null);
    return new TableLayout(table).index(index);
  }
}
