package io.atll.sql.vector;

import static org.assertj.core.api.Assertions.assertThat;

import io.atll.sql.row.RandomValues;
import io.atll.sql.type.DataType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PackedColumnTest {
  private final Random random = new Random(1);
  private final RandomValues values = new RandomValues(random);

  @Test
  void unpacksAndInterleavesToTheSameValues() {
    int coded = 0;
    for (int round = 0; round < 600; round++) {
      DataType type = values.type();
      List<Object> pool = new ArrayList<>();
      for (int left = 1 << random.nextInt(10); left > 0; left--) {
        pool.add(round % 2 == 0 ? values.value(type) : values.valueOrNull(type));
      }
      Vector many = draw(type, pool, 1 + random.nextInt(700));
      PackedColumn packed = PackedColumn.of(many);
      assertThat(packed == null).isEqualTo(many instanceof ObjectVector);
      Vector unpacked = packed == null ? many : packed.unpack(null, many.size());
      coded += unpacked instanceof BytesVector text && text.codes() != null ? 1 : 0;

      pool.add(values.valueOrNull(type));
      Vector few = draw(type, pool, 3);
      int[] order = random.ints(200, -few.size(), many.size()).toArray();
      int[] positions = random.ints(100, 0, order.length).toArray();
      Batch mixed = new Interleaved(batch(packed, many), Batch.of(few.size(), few), order);
      Vector picked = mixed.select(positions).column(0);
      for (int i = 0; i < positions.length; i++) {
        int place = order[positions[i]];
        Object expected = place < 0 ? few.get(~place) : many.get(place);
        assertThat(picked.get(i)).isEqualTo(expected);
        assertThat(mixed.column(0).get(positions[i])).isEqualTo(expected);
      }
      // Patching must have left what is cached as it was.
      for (int i = 0; i < many.size(); i++) {
        assertThat(unpacked.get(i)).isEqualTo(many.get(i));
      }
    }
    assertThat(coded).isGreaterThan(20);
  }

  @ParameterizedTest
  @CsvSource({"255,1", "256,2", "65535,2", "65536,4", "2147483647,4", "2147483648,8"})
  void longsTakeTheBytesThatTheirSpreadNeeds(long spread, int width) {
    long[] longs = new long[1000];
    Arrays.setAll(longs, i -> Long.MIN_VALUE + i % 2 * spread);
    PackedColumn packed = PackedColumn.of(LongVector.of(DataType.BIGINT, longs));
    assertThat(packed.bytes() / longs.length).isEqualTo(width);
    assertThat(((LongVector) packed.unpack(null, longs.length)).values()).isEqualTo(longs);
  }

  private Vector draw(DataType type, List<Object> pool, int size) {
    VectorBuilder builder = new VectorBuilder(type, size);
    while (builder.size() < size) {
      builder.append(pool.get(random.nextInt(pool.size())));
    }
    return builder.build();
  }

  private static Batch batch(PackedColumn packed, Vector plain) {
    return new Batch(plain.size(), 1) {
      @Override
      protected Vector load(int column, int[] positions, int count) {
        return packed == null ? plain.gather(positions, count) : packed.unpack(positions, count);
      }
    };
  }
}
