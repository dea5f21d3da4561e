package io.atll.engine.codec;

/**
 * The 64-bit hash of a key. A lookup computes it once for all memtables and filters.
 *
 * <p>Stored filters depend on it, so it can never change.
 */
public final class KeyHash {
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  private KeyHash() {}

  public static long of(byte[] key) {
    return of(key, 0, key.length);
  }

  public static long of(byte[] key, int offset, int length) {
    long hash = (length + 1) * GOLDEN_RATIO;
    int end = offset + length;
    int at = offset;
    for (; at + Long.BYTES <= end; at += Long.BYTES) {
      hash = mix(hash ^ Bytes.getLong(key, at));
    }
    long tail = 0;
    for (; at < end; at++) {
      tail = tail << 8 | (key[at] & 0xFF);
    }
    return mix(hash ^ tail);
  }

  /** The finalizer of SplitMix64. */
  public static long mix(long value) {
    long mixed = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
    mixed = (mixed ^ (mixed >>> 27)) * 0x94D049BB133111EBL;
    return mixed ^ (mixed >>> 31);
  }
}
