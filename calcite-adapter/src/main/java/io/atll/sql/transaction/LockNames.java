package io.atll.sql.transaction;

import io.atll.sql.catalog.QualifiedName;
import java.nio.charset.StandardCharsets;

/**
 * Locks are named by a 64-bit hash of what they guard, so a lock's size does not depend on its key.
 * Two things that share a name make a transaction wait needlessly, and never miss a conflict.
 */
final class LockNames {
  private static final long KEY = 0x243F6A8885A308D3L;
  private static final long DEFINITION = 0x13198A2E03707344L;
  private static final long NAME = 0xA4093822299F31D0L;

  private LockNames() {}

  static long ofKey(byte[] key) {
    return hash(KEY, key);
  }

  static long ofDefinition(long id) {
    return mix(DEFINITION ^ id);
  }

  static long ofName(QualifiedName name) {
    return hash(NAME, name.folded().getBytes(StandardCharsets.UTF_8));
  }

  private static long hash(long seed, byte[] bytes) {
    long hash = mix(seed + bytes.length);
    long word = 0;
    for (int i = 0; i < bytes.length; i++) {
      word = word << 8 | (bytes[i] & 0xFF);
      if ((i & 7) == 7) {
        hash = mix(hash ^ word);
        word = 0;
      }
    }
    return mix(hash ^ word);
  }

  /** SplitMix64's finalizer: one-to-one, and every input bit reaches every output bit. */
  private static long mix(long value) {
    value = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
    value = (value ^ (value >>> 27)) * 0x94D049BB133111EBL;
    return value ^ (value >>> 31);
  }
}
