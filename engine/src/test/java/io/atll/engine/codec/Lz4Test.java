package io.atll.engine.codec;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jpountz.lz4.LZ4Factory;
import org.junit.jupiter.api.Test;

class Lz4Test {
  private static final LZ4Factory REFERENCE = LZ4Factory.safeInstance();

  @Test
  void agreesWithTheReferenceInBothDirections() {
    Random random = new Random(1);
    Lz4 lz4 = new Lz4();
    for (int round = 0; round < 1500; round++) {
      byte[] data =
          repetitive(
              random, round < 40 ? round : random.nextInt(round % 100 == 0 ? 200_000 : 2000));
      ByteSink ours = new ByteSink(0);
      lz4.compress(data, data.length, ours);
      byte[] theirs = REFERENCE.fastCompressor().compress(data);

      assertThat(
              Arrays.equals(
                  REFERENCE.safeDecompressor().decompress(ours.toArray(), data.length), data))
          .isTrue();
      assertThat(ours.size()).isLessThanOrEqualTo(theirs.length * 5 / 4 + 40);
      for (byte[] packed : List.of(ours.toArray(), theirs)) {
        byte[] unpacked = new byte[data.length];
        assertThat(Lz4.decompress(packed, 0, packed.length, unpacked, data.length)).isTrue();
        assertThat(Arrays.equals(unpacked, data)).isTrue();
        assertThat(Lz4.decompress(packed, 0, packed.length - 1, unpacked, data.length)).isFalse();
        assertThat(
                Lz4.decompress(
                    packed, 0, packed.length, new byte[data.length + 1], data.length + 1))
            .isFalse();
      }
    }
  }

  /** Random bytes, mixed with copies of earlier ones from near and far. */
  private static byte[] repetitive(Random random, int length) {
    byte[] data = new byte[length];
    for (int at = 0; at < length; ) {
      int distance =
          at == 0 || random.nextInt(3) == 0
              ? 0
              : 1 + random.nextInt(random.nextBoolean() ? at : Math.min(at, 12));
      int end = Math.min(length, at + 1 + random.nextInt(random.nextInt(20) == 0 ? 600 : 24));
      for (; at < end; at++) {
        data[at] = distance == 0 ? (byte) random.nextInt(256) : data[at - distance];
      }
    }
    return data;
  }
}
