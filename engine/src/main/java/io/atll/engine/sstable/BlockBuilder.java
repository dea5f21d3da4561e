package io.atll.engine.sstable;

import io.atll.engine.codec.ByteSink;
import io.atll.engine.codec.Bytes;
import io.atll.engine.entry.Entry;

/**
 * Encodes one data block.
 *
 * <pre>
 * block:   value... | entry... | restart... | restarts:u32
 * entry:   shared:varint unshared:varint tag:varint [sequence:varint] unshared key bytes
 * tag:     value length * 4, + 2 if a sequence follows, + 1 for a tombstone
 * restart: entry offset:u32 value offset:u32
 * </pre>
 *
 * <p>An entry takes the first bytes of its key, and its sequence unless it gives one, from the
 * entry before. One that shares no byte, as at each restart, has sequence 0 unless it gives one.
 * Keys lie apart from values, so a search touches few cache lines and each kind compresses among
 * its like.
 */
final class BlockBuilder {
  static final int TOMBSTONE = 1;
  static final int HAS_SEQUENCE = 2;
  static final int FLAG_BITS = 2;
  static final int RESTART_BYTES = 2 * Integer.BYTES;

  private static final int RESTART_INTERVAL = 16;

  private final ByteSink values = new ByteSink(256);
  private final ByteSink keys = new ByteSink(256);
  private final ByteSink restarts = new ByteSink(32);
  private int entries;
  private int tombstones;
  private long lastSequence;

  /** Adds an entry, whose key has its first bytes in common with the one before. */
  void add(Entry entry, int commonPrefix, long sequence) {
    int shared = commonPrefix;
    if (entries++ % RESTART_INTERVAL == 0) {
      restarts.putInt(keys.size());
      restarts.putInt(values.size());
      shared = 0;
    }
    if (shared == 0) {
      lastSequence = 0;
    }
    int flags =
        (entry.isTombstone() ? TOMBSTONE : 0) | (sequence != lastSequence ? HAS_SEQUENCE : 0);
    putLengths(shared, entry.keyLength() - shared, (long) entry.valueLength() << FLAG_BITS | flags);
    if (sequence != lastSequence) {
      keys.putVarint(sequence);
      lastSequence = sequence;
    }
    keys.put(entry.keyArray(), entry.keyOffset() + shared, entry.keyLength() - shared);
    values.put(entry.valueArray(), entry.valueOffset(), entry.valueLength());
    tombstones += flags & TOMBSTONE;
  }

  int entries() {
    return entries;
  }

  int tombstones() {
    return tombstones;
  }

  int size() {
    return values.size() + keys.size();
  }

  /** Returns the encoded block, which is valid until {@link #clear}. */
  ByteSink finish() {
    int keysStart = values.size();
    values.put(keys);
    for (int at = 0; at < restarts.size(); at += RESTART_BYTES) {
      values.putInt(keysStart + Bytes.getInt(restarts.array(), at));
      values.putInt(Bytes.getInt(restarts.array(), at + Integer.BYTES));
    }
    values.putInt(restarts.size() / RESTART_BYTES);
    return values;
  }

  void clear() {
    values.clear();
    keys.clear();
    restarts.clear();
    entries = 0;
    tombstones = 0;
  }

  private void putLengths(int shared, int unshared, long tag) {
    if ((shared | unshared) < 0x80 && tag < 0x4000) {
      // The usual entry's three varints, in one word.
      int high = (int) tag >>> 7;
      keys.putInt(
          shared
              | unshared << 8
              | ((int) tag & 0x7F) << 16
              | (high == 0 ? 0 : 0x80 << 16)
              | high << 24);
      keys.truncate(keys.size() - (high == 0 ? 1 : 0));
    } else {
      keys.putVarint(shared);
      keys.putVarint(unshared);
      keys.putVarint(tag);
    }
  }
}
