package io.atll.bench.micro;

import java.nio.ByteBuffer;
import java.util.SplittableRandom;

/** Keys of 8 scattered bytes, with values of 100 random ones. */
final class Entries {
  static final int VALUE_BYTES = 100;
  static final int BYTES = Long.BYTES + VALUE_BYTES;

  private Entries() {}

  static byte[] key(long number) {
    return ByteBuffer.allocate(Long.BYTES).putLong(number * 0x9E3779B97F4A7C15L).array();
  }

  static byte[] value(SplittableRandom random) {
    byte[] value = new byte[VALUE_BYTES];
    random.nextBytes(value);
    return value;
  }
}
