package io.atll.sql.row;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.atll.engine.api.EntryBuffer;
import io.atll.sql.type.DataType;
import io.atll.sql.type.Values;
import io.atll.sql.vector.Vector;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class KeyFormatTest {
  private final Random random = new Random(1);
  private final RandomValues values = new RandomValues(random);
  private final ByteWriter scratch = new ByteWriter(0);

  @Test
  void keysOfEveryTypeOrderAsTheirValues() {
    for (DataType type : RandomValues.TYPES) {
      checkOrder(List.of(new KeyColumn(0, type, false)), 200);
      checkOrder(List.of(new KeyColumn(0, type, true)), 200);
    }
  }

  @Test
  void compositeKeysOrderColumnByColumn() {
    for (int round = 0; round < 200; round++) {
      checkOrder(randomColumns(3), 40);
    }
  }

  @Test
  void keysDecodeAsRowsAndAsVectors() {
    for (int round = 0; round < 300; round++) {
      List<KeyColumn> columns = randomColumns(3);
      KeyFormat format = new KeyFormat(random.nextInt(70_000), columns);
      EntryBuffer stored = new EntryBuffer(1, true, false);
      List<@Nullable Object[]> rows = randomRows(columns, 30);
      for (@Nullable Object[] row : rows) {
        byte[] key = format.encode(row, 3, scratch);
        @Nullable Object[] decoded = new Object[3];
        format.decode(key, decoded);
        assertArrayEquals(row, decoded);
        stored.add(key, 0, key.length, key, 0, 0);
      }
      int[] positions = random.ints(40, 0, rows.size()).toArray();
      for (int part = 0; part < 3; part++) {
        Vector vector = new StoredKeys(format, stored).decode(part, positions, positions.length);
        for (int i = 0; i < positions.length; i++) {
          assertArrayEquals(
              new Object[] {rows.get(positions[i])[part]}, new Object[] {vector.get(i)});
        }
      }
    }
  }

  @Test
  void anEntryLeadsToItsRowWhateverTheDirections() {
    for (int round = 0; round < 300; round++) {
      List<KeyColumn> all = randomColumns(3);
      KeyFormat primary = new KeyFormat(9, all.subList(0, 2));
      KeyColumn shared = new KeyColumn(1, all.get(1).type(), random.nextBoolean());
      KeyFormat secondary = new KeyFormat(500, List.of(all.get(2), shared), all.subList(0, 2));
      assertEquals(3, secondary.width());
      for (@Nullable Object[] row : randomRows(all, 5)) {
        byte[] entry =
            KeyFormat.wholeEntry(
                secondary.encode(row, 2, scratch), secondary.encodeRest(row, scratch));
        assertArrayEquals(primary.encode(row, 2, scratch), secondary.primaryKey(entry, primary));
      }
    }
  }

  @Test
  void theBytesAreTheDocumentedOnes() {
    assertEquals("00", hex(DataType.INTEGER, false, null));
    assertEquals("ff", hex(DataType.INTEGER, true, null));
    assertEquals("21", hex(DataType.INTEGER, false, 0L));
    assertEquals("de", hex(DataType.BIGINT, false, 189L));
    assertEquals("dfbe", hex(DataType.BIGINT, false, 190L));
    assertEquals("20ff", hex(DataType.BIGINT, false, -1L));
    assertEquals("e004d2", hex(DataType.decimal(9, 2), false, new BigDecimal("12.34")));
    assertEquals("e004d2", hex(DataType.decimal(38, 2), false, new BigDecimal("12.34")));
    assertEquals("61020201", hex(DataType.VARCHAR, false, "a\0"));
    assertEquals("01bff0000000000000", hex(DataType.DOUBLE, false, 1.0));
  }

  private void checkOrder(List<KeyColumn> columns, int count) {
    KeyFormat format = new KeyFormat(8, columns);
    List<@Nullable Object[]> rows = randomRows(columns, count);
    List<byte[]> keys = rows.stream().map(row -> format.encode(row, row.length, scratch)).toList();
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < i; j++) {
        @Nullable Object[] left = rows.get(i);
        @Nullable Object[] right = rows.get(j);
        assertEquals(
            Integer.signum(compare(columns, left, right)),
            Integer.signum(Arrays.compareUnsigned(keys.get(i), keys.get(j))),
            () -> Arrays.deepToString(left) + " against " + Arrays.deepToString(right));
      }
    }
  }

  private static int compare(
      List<KeyColumn> columns, @Nullable Object[] left, @Nullable Object[] right) {
    for (KeyColumn column : columns) {
      int order = Values.compare(left[column.position()], right[column.position()]);
      if (order != 0) {
        return column.isDescending() ? -order : order;
      }
    }
    return 0;
  }

  private List<KeyColumn> randomColumns(int count) {
    List<KeyColumn> columns = new ArrayList<>();
    while (columns.size() < count) {
      columns.add(new KeyColumn(columns.size(), values.type(), random.nextBoolean()));
    }
    return columns;
  }

  private List<@Nullable Object[]> randomRows(List<KeyColumn> columns, int count) {
    List<@Nullable Object[]> rows = new ArrayList<>();
    while (rows.size() < count) {
      rows.add(columns.stream().map(column -> values.valueOrNull(column.type())).toArray());
    }
    return rows;
  }

  private static String hex(DataType type, boolean descending, @Nullable Object value) {
    ByteWriter out = new ByteWriter(0);
    new KeyColumn(0, type, descending).write(out, value);
    return HexFormat.of().formatHex(out.toArray());
  }
}
