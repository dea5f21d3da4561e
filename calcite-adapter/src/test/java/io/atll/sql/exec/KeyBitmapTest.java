package io.atll.sql.exec;

import static org.assertj.core.api.Assertions.assertThat;

import io.atll.sql.type.DataType;
import io.atll.sql.vector.Batch;
import io.atll.sql.vector.LongVector;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KeyBitmapTest {
  private final Random random = new Random(1);

  @ParameterizedTest
  @ValueSource(longs = {1, 64, 5000, 1 << 20, Long.MAX_VALUE})
  void admitsEveryKeyAndFewOthers(long spread) {
    for (long least : new long[] {Long.MIN_VALUE, -spread / 2, Long.MAX_VALUE - spread}) {
      long[] keys = random.longs(300, least, least + spread).toArray();
      keys[0] = spread == Long.MAX_VALUE ? ~least : keys[0];
      long[] sorted = LongStream.of(keys).distinct().sorted().toArray();
      long[] probes =
          LongStream.of(keys)
              .flatMap(key -> LongStream.of(key - 1, key, key + 1, random.nextLong()))
              .toArray();
      LongVector vector = LongVector.of(DataType.BIGINT, probes);
      KeyBitmap bitmap = KeyBitmap.of(LongVector.of(DataType.BIGINT, keys));

      long[] admitted =
          ((LongVector) bitmap.admitted(Batch.of(probes.length, vector), 0).column(0)).values();
      long[] members =
          LongStream.of(probes).filter(probe -> Arrays.binarySearch(sorted, probe) >= 0).toArray();
      assertThat(admitted).containsSubsequence(members).hasSizeLessThan(members.length + 100);
      KeyBitmap.Ranks ranks = bitmap.ranks();
      assertThat(ranks != null).isEqualTo(spread <= 5000);
      if (ranks != null) {
        assertThat(ranks.count()).isEqualTo(sorted.length);
        assertThat(ranks.of(vector))
            .isEqualTo(
                LongStream.of(probes)
                    .mapToInt(probe -> Math.max(-1, Arrays.binarySearch(sorted, probe)))
                    .toArray());
      }
    }
  }
}
