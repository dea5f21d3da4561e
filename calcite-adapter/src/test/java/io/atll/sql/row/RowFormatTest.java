package io.atll.sql.row;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import io.atll.engine.api.EntryBuffer;
import io.atll.sql.type.DataType;
import io.atll.sql.vector.LongVector;
import io.atll.sql.vector.ObjectVector;
import io.atll.sql.vector.Vector;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class RowFormatTest {
  private final Random random = new Random(2);
  private final RandomValues values = new RandomValues(random);
  private final ByteWriter scratch = new ByteWriter(0);

  @Test
  void rowsDecodeAsRowsAndAsVectors() {
    for (int round = 0; round < 200; round++) {
      int width = round < 70 ? round : 1 + random.nextInt(6);
      List<Field> fields = new ArrayList<>();
      while (fields.size() < width) {
        fields.add(new Field(fields.size(), fields.size(), values.type(), null));
      }
      RowFormat format = new RowFormat(fields);
      EntryBuffer stored = new EntryBuffer(1, false, true);
      List<@Nullable Object[]> rows = new ArrayList<>();
      while (rows.size() < 20) {
        @Nullable Object[] row =
            fields.stream().map(field -> values.valueOrNull(field.type())).toArray();
        byte[] value = format.encode(row, scratch);
        assertArrayEquals(row, decode(format, value, width));
        addPadded(stored, value);
        rows.add(row);
      }
      int[] positions = random.ints(25, 0, rows.size()).toArray();
      for (Field field : fields) {
        Vector vector = new StoredValues(stored).decode(field, positions, positions.length);
        for (int i = 0; i < positions.length; i++) {
          assertArrayEquals(
              new Object[] {rows.get(positions[i])[field.position()]},
              new Object[] {vector.get(i)});
        }
      }
    }
  }

  @Test
  void offsetsWidenWithTheRow() {
    RowFormat format =
        new RowFormat(
            List.of(
                new Field(0, 0, DataType.VARCHAR, null), new Field(1, 1, DataType.INTEGER, null)));
    int[][] lengthAndOverhead = {{255, 2}, {256, 3}, {65_535, 3}, {65_536, 5}};
    for (int[] expected : lengthAndOverhead) {
      Object[] row = {"x".repeat(expected[0]), 7L};
      byte[] value = format.encode(row, scratch);
      assertEquals(expected[0] + 1 + expected[1], value.length);
      assertArrayEquals(row, decode(format, value, 2));
    }
  }

  @Test
  void oldRowsReadThroughALaterSchema() {
    Field kept = new Field(1, 1, DataType.INTEGER, null);
    byte[] old =
        new RowFormat(List.of(new Field(0, 0, DataType.VARCHAR, null), kept))
            .encode(new Object[] {"dropped", 5L}, scratch);
    for (DataType type : RandomValues.TYPES) {
      Object backfill = values.valueOrNull(type);
      Field added = new Field(0, 2, type, backfill);
      RowFormat later = new RowFormat(List.of(added, kept));
      assertArrayEquals(new Object[] {backfill, 5L}, decode(later, old, 2));
      EntryBuffer stored = new EntryBuffer(2, false, true);
      addPadded(stored, old);
      addPadded(stored, later.encode(new Object[] {null, 6L}, scratch));
      Vector vector = new StoredValues(stored).decode(added, null, 2);
      assertArrayEquals(new Object[] {backfill, null}, new Object[] {vector.get(0), vector.get(1)});
    }
  }

  @Test
  void wideDecimalsAreLongsUntilOneDoesNotFit() {
    Field field = new Field(0, 0, DataType.decimal(38, 2), null);
    EntryBuffer stored = new EntryBuffer(2, false, true);
    for (String number : List.of("9999999999999999.99", "10000000000000000.00")) {
      addPadded(
          stored,
          new RowFormat(List.of(field)).encode(new Object[] {new BigDecimal(number)}, scratch));
    }
    assertInstanceOf(LongVector.class, new StoredValues(stored).decode(field, null, 1));
    assertInstanceOf(ObjectVector.class, new StoredValues(stored).decode(field, null, 2));
  }

  @Test
  void theBytesAreTheDocumentedOnes() {
    RowFormat format =
        new RowFormat(
            List.of(
                new Field(0, 0, DataType.INTEGER, null),
                new Field(1, 1, DataType.BIGINT, null),
                new Field(2, 2, DataType.VARCHAR, null)));
    assertEquals(
        "0c020203e86869",
        HexFormat.of().formatHex(format.encode(new Object[] {1000L, null, "hi"}, scratch)));
  }

  private static @Nullable Object[] decode(RowFormat format, byte[] value, int width) {
    @Nullable Object[] row = new Object[width];
    format.decode(value, row);
    return row;
  }

  /** Puts the value among other bytes, as in a block. */
  private void addPadded(EntryBuffer stored, byte[] value) {
    int before = random.nextInt(4);
    byte[] block = new byte[before + value.length + random.nextInt(10)];
    random.nextBytes(block);
    System.arraycopy(value, 0, block, before, value.length);
    stored.add(block, 0, 0, block, before, value.length);
  }
}
