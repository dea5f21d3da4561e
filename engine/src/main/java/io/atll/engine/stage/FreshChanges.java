package io.atll.engine.stage;

import io.atll.engine.codec.KeyHash;
import io.atll.engine.entry.Entry;
import io.atll.engine.log.Batch;
import io.atll.engine.memtable.Memtable;

/**
 * A transaction's first changes, to distinct keys, kept as the log wants them.
 *
 * <p>They cannot be read, but their hashes show that a key is not among them. That is all that a
 * one-row statement or a batch of inserts asks, so those never pay for a memtable.
 */
final class FreshChanges {
  private static final int USUAL_BYTES = 192;

  /** About what a change would take in a memtable, beyond its key and value. */
  private static final int CHANGE_OVERHEAD_BYTES = 48;

  private final Batch batch = new Batch(USUAL_BYTES);

  /** Open addressing, at most half full. Every hash is made odd, so 0 is a free cell. */
  private long[] hashes = new long[4];

  private int count;

  /** Adds a change, unless its key may be there already or a budget of bytes would be passed. */
  boolean tryAdd(Entry change, long budget) {
    long bytes = batch.dataBytes() + change.keyLength() + change.valueLength();
    if (bytes + (long) count * CHANGE_OVERHEAD_BYTES > budget) {
      return false;
    }
    if (count == hashes.length / 2) {
      grow();
    }
    long hash = change.keyHash() | 1;
    int cell = cellOf(hash);
    if (hashes[cell] != 0) {
      return false;
    }
    batch.add(change);
    hashes[cell] = hash;
    count++;
    return true;
  }

  boolean mayContain(byte[] key) {
    return hashes[cellOf(KeyHash.of(key) | 1)] != 0;
  }

  Batch batch() {
    return batch;
  }

  /** The same changes, numbered from 1. */
  Memtable toMemtable() {
    Memtable memtable = new Memtable();
    long[] number = {0};
    batch.forEach(0, (change, unnumbered) -> memtable.add(change, ++number[0]));
    return memtable;
  }

  /** The cell that has a hash, or else the free one where it belongs. */
  private int cellOf(long hash) {
    int mask = hashes.length - 1;
    int cell = (int) (hash >>> 32) & mask;
    while (hashes[cell] != 0 && hashes[cell] != hash) {
      cell = (cell + 1) & mask;
    }
    return cell;
  }

  private void grow() {
    long[] outgrown = hashes;
    hashes = new long[4 * outgrown.length];
    for (long hash : outgrown) {
      if (hash != 0) {
        hashes[cellOf(hash)] = hash;
      }
    }
  }
}
