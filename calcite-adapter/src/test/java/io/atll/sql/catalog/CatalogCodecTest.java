package io.atll.sql.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import io.atll.sql.row.RandomValues;
import io.atll.sql.type.DataType;
import io.atll.sql.type.Values;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CatalogCodecTest {
  private final RandomValues values = new RandomValues(new Random(5));

  @Test
  void aBackfillOfAnyTypeComesBackAsItWas() {
    for (int round = 0; round < 2000; round++) {
      DataType type = values.type();
      Column column = Column.of("c", type, true).withBackfill(values.valueOrNull(type));
      View holder =
          new View(8, new QualifiedName("s", "v"), List.of(column), "", "s", List.of(), null);
      Column decoded =
          ((View) CatalogCodec.decodeDefinition(8, CatalogCodec.encode(holder))).columns().get(0);
      assertThat(decoded.type()).isEqualTo(type);
      assertArrayEquals(
          new Object[] {column.backfill()},
          new Object[] {decoded.backfill()},
          Values.describe(column.backfill()));
    }
  }

  @Test
  void statisticsComeBackAsTheyWere() {
    TableStatistics statistics =
        new TableStatistics(
            5_000_000_000L,
            7,
            Map.of(
                0,
                new ColumnStatistics(3, 1, List.of(-1L, 9L)),
                4,
                new ColumnStatistics(1, 0, List.of("x"))),
            Map.of(9L, List.of(2L, 3L)));
    assertThat(CatalogCodec.decodeStatistics(CatalogCodec.encode(statistics)))
        .isEqualTo(statistics);
  }

  @Test
  void aRecordOfALaterVersionIsRefused() {
    byte[] record = CatalogCodec.encode(new Schema(8, "s", null));
    record[0]++;
    assertThatThrownBy(() -> CatalogCodec.decodeDefinition(8, record))
        .hasMessageContaining("format version 2");
  }
}
