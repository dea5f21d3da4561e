package io.atll.engine.sstable;

/**
 * A Bloom filter in lines of 64 bytes. All the bits of one key are in one line, so a probe costs
 * one cache miss; lines are stored and cached in pages, so it needs only a small part of a large
 * filter. About 1% of absent keys pass.
 */
final class BloomFilter {
  static final int LINE_BYTES = 64;
  static final int PAGE_LINES = 256;
  static final int PAGE_BYTES = PAGE_LINES * LINE_BYTES;

  private static final int BITS_PER_KEY = 10;
  private static final int PROBES = 6;
  private static final int BIT_INDEX_WIDTH = 9;
  private static final long SPREAD = 0x9E3779B97F4A7C15L;

  private BloomFilter() {}

  static byte[] build(long[] hashes, int count) {
    int lines = count * BITS_PER_KEY / (LINE_BYTES * Byte.SIZE) + 1;
    byte[] filter = new byte[lines * LINE_BYTES];
    for (int i = 0; i < count; i++) {
      int start = line(hashes[i], lines) * LINE_BYTES;
      long bits = hashes[i] * SPREAD;
      for (int probe = 0; probe < PROBES; probe++, bits <<= BIT_INDEX_WIDTH) {
        int bit = (int) (bits >>> (Long.SIZE - BIT_INDEX_WIDTH));
        filter[start + (bit >>> 3)] |= (byte) (1 << (bit & 7));
      }
    }
    return filter;
  }

  static int line(long hash, int lines) {
    return (int) (((hash >>> 32) * lines) >>> 32);
  }

  /** Probes a line, given the page that holds it. */
  static boolean mayContain(byte[] page, int line, long hash) {
    int start = line % PAGE_LINES * LINE_BYTES;
    long bits = hash * SPREAD;
    int present = 1;
    for (int probe = 0; probe < PROBES; probe++, bits <<= BIT_INDEX_WIDTH) {
      int bit = (int) (bits >>> (Long.SIZE - BIT_INDEX_WIDTH));
      present &= page[start + (bit >>> 3)] >> (bit & 7);
    }
    return present != 0;
  }
}
