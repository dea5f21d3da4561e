package io.atll.sql.row;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import io.atll.sql.type.DataType;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Runs the fuzz target on seeded mutations of valid rows and keys. */
class RowDecoderTest {
  private static final int MUTATIONS = Boolean.getBoolean("atll.long") ? 500_000 : 4000;

  @Test
  void damagedBytesGiveValuesOrACleanError() {
    Random random = new Random(4);
    RandomValues values = new RandomValues(random);
    for (int round = 0; round < MUTATIONS; round++) {
      DataType type = values.type();
      Object[] row = {values.value(type), values.value(type)};
      ByteWriter input = new ByteWriter(0);
      input.write(RandomValues.TYPES.indexOf(type));
      input.write(round & 3);
      input.write(
          random.nextBoolean()
              ? RowFuzzer.keyFormat(type, (round & 1) == 1).encode(row, 2, new ByteWriter(0))
              : new RowFormat(List.of(new Field(0, 0, type, null), new Field(1, 1, type, null)))
                  .encode(row, new ByteWriter(0)));
      byte[] data =
          Arrays.copyOf(input.toArray(), Math.max(3, input.size() + random.nextInt(5) - 3));
      for (int changes = random.nextInt(3); changes > 0; changes--) {
        data[2 + random.nextInt(data.length - 2)] = (byte) random.nextInt(256);
      }
      assertDoesNotThrow(
          () -> RowFuzzer.fuzzerTestOneInput(data), () -> HexFormat.of().formatHex(data));
    }
  }
}
