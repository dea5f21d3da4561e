package io.atll.engine.sstable;

import io.atll.engine.cache.BlockCache;
import io.atll.engine.codec.ByteSource;
import io.atll.engine.codec.Bytes;
import io.atll.engine.entry.Entry;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds the data block for a key, and keeps the file's cached blocks.
 *
 * <pre>
 * index: blocks:varint item...
 * item:  bound:sized stored bytes:varint entries:varint tombstones:varint mark:sized
 * </pre>
 *
 * <p>A block's bound is at or before its keys, and after those of earlier blocks. A reader may
 * always ignore the {@link Stretches}.
 */
final class BlockIndex {
  private final byte[] encoded;
  private final int[] boundStarts;
  private final int[] boundLengths;

  /** How many bytes all bounds begin with. */
  private final int prefix;

  /** The next eight bytes of each bound, which settle most of a search in one small array. */
  private final long[] heads;

  // Totals over the blocks before each one, with one more element for the whole file.
  private final long[] positions;
  private final int[] entries;
  private final int[] tombstones;

  private final Stretches stretches;
  private final BlockCache.Shelf<byte[]> blocks;

  BlockIndex(String file, byte[] encoded, long dataBytes, BlockCache cache) {
    this.encoded = encoded;
    ByteSource source = new ByteSource(file, encoded, 0, encoded.length);
    int count = source.getCount();
    source.check(count > 0, "its index is empty");
    boundStarts = new int[count];
    boundLengths = new int[count];
    positions = new long[count + 1];
    entries = new int[count + 1];
    tombstones = new int[count + 1];
    stretches = new Stretches(encoded);
    for (int i = 0; i < count; i++) {
      boundLengths[i] = source.getVarint();
      boundStarts[i] = source.skip(boundLengths[i]);
      positions[i + 1] = positions[i] + source.getVarint();
      entries[i + 1] = entries[i] + source.getVarint();
      tombstones[i + 1] = tombstones[i] + source.getVarint();
      stretches.read(source, i);
      source.check(
          i == 0 || compareBound(i - 1, encoded, boundStarts[i], boundLengths[i]) < 0,
          "its index is out of order");
    }
    source.check(positions[count] == dataBytes, "its index does not match its size");
    int last = count - 1;
    prefix =
        Bytes.sharedPrefix(
            encoded,
            boundStarts[0],
            boundLengths[0],
            encoded,
            boundStarts[last],
            boundLengths[last]);
    heads = new long[count];
    Arrays.setAll(
        heads, i -> Bytes.head(encoded, boundStarts[i] + prefix, boundLengths[i] - prefix));
    blocks = cache.new Shelf<>(count);
  }

  int count() {
    return heads.length;
  }

  int heapBytes() {
    return encoded.length + 38 * count() + 200;
  }

  BlockCache.Shelf<byte[]> blocks() {
    return blocks;
  }

  Stretches stretches() {
    return stretches;
  }

  long position(int block) {
    return positions[block];
  }

  int storedBytes(int block) {
    return (int) (positions[block + 1] - positions[block]);
  }

  int entriesBefore(int block) {
    return entries[block];
  }

  int tombstonesBefore(int block) {
    return tombstones[block];
  }

  byte[] bound(int block) {
    return Arrays.copyOfRange(
        encoded, boundStarts[block], boundStarts[block] + boundLengths[block]);
  }

  int compareBound(int block, byte[] key) {
    return compareBound(block, key, 0, key.length);
  }

  /** Whether a block's bounds show that all its keys are before an entry's. */
  boolean endsBefore(int block, Entry entry) {
    return block + 1 < count()
        && compareBound(block + 1, entry.keyArray(), entry.keyOffset(), entry.keyLength()) <= 0;
  }

  /** The one block that can hold the key, or -1 if it is before them all. */
  int find(byte[] key) {
    int order =
        Bytes.compare(encoded, boundStarts[0], prefix, key, 0, Math.min(prefix, key.length));
    if (order != 0) {
      return order > 0 ? -1 : count() - 1;
    }
    long head = Bytes.head(key, prefix, key.length - prefix);
    int low = 0;
    int high = count() - 1;
    while (low <= high) {
      int middle = (low + high) >>> 1;
      if (heads[middle] < head || (heads[middle] == head && compareBound(middle, key) <= 0)) {
        low = middle + 1;
      } else {
        high = middle - 1;
      }
    }
    return high;
  }

  /** The last block that can hold a key before an exclusive bound, or -1. */
  int findBefore(byte @Nullable [] key) {
    if (key == null) {
      return count() - 1;
    }
    int block = find(key);
    return block >= 0 && compareBound(block, key) == 0 ? block - 1 : block;
  }

  private int compareBound(int block, byte[] key, int offset, int length) {
    return Bytes.compare(encoded, boundStarts[block], boundLengths[block], key, offset, length);
  }
}
