package io.atll.engine.sstable;

import io.atll.engine.api.EntryBuffer;
import io.atll.engine.codec.ByteSource;
import io.atll.engine.codec.Bytes;
import io.atll.engine.entry.Entry;
import io.atll.engine.entry.EntryIterator;
import io.atll.engine.entry.Sweep;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Walks data blocks in the layout of {@link BlockBuilder}, one after another, allocating nothing.
 */
final class BlockIterator implements EntryIterator {
  private static final int CACHE_LINE = 64;

  // Where the keys lie, about the size at which a block is cut, with rows of 100 bytes.
  private static final int KEYS_BEFORE_CUT = 6 * CACHE_LINE;
  private static final int KEYS_AFTER_CUT = 3 * CACHE_LINE;

  private static final int VALUES_PREFETCHED = 12 * CACHE_LINE;

  private final Entry entry = new Entry();
  private final ByteSource keys;
  private final long defaultSequence;
  private byte[] block = Bytes.EMPTY;
  private byte[] key = new byte[32];
  private int keyLength;
  private long sequence;
  private int restartsStart;
  private int restartCount;
  private int keysStart;

  // The entry that was last stepped on.
  private int entryStart;
  private int shared;
  private int suffix;
  private int tag;
  private int nextValue;

  private int valuesPrefetchedTo;

  /** Keeps the compiler from dropping the loads of {@link #prefetch}. */
  @SuppressWarnings("UnusedVariable")
  private int prefetched;

  /** Makes an iterator that gives {@code defaultSequence} to entries stored with none. */
  BlockIterator(String file, long defaultSequence) {
    this.keys = new ByteSource(file);
    this.defaultSequence = defaultSequence;
  }

  void load(byte[] newBlock) {
    load(newBlock, newBlock.length);
    valuesPrefetchedTo = 0;
  }

  /** Loads a block that was just made, and so is in the processor's cache. */
  void load(byte[] newBlock, int length) {
    int room = length - Integer.BYTES;
    keys.check(room > 0, "a block is too short");
    block = newBlock;
    valuesPrefetchedTo = Integer.MAX_VALUE;
    restartCount = Bytes.getInt(newBlock, room);
    keys.check(
        restartCount > 0 && restartCount <= room / BlockBuilder.RESTART_BYTES,
        "a block has a wrong restart count");
    restartsStart = room - restartCount * BlockBuilder.RESTART_BYTES;
    keysStart = restartOffset(0);
  }

  /**
   * Asks memory for the keys of a block that is about to be loaded. Their place is guessed from the
   * size at which blocks are cut, since the block's own length is itself a wait for memory.
   */
  void prefetchKeys(byte[] coming, int blockSize) {
    prefetch(
        coming,
        Math.max(0, blockSize - KEYS_BEFORE_CUT),
        Math.min(coming.length, blockSize + KEYS_AFTER_CUT));
  }

  /** The entry with just this key, if there is one. */
  @Nullable Entry get(byte[] target) {
    if (stepTo(target) != 0) {
      return null;
    }
    entry.setKey(target, 0, target.length);
    return withValue();
  }

  @Override
  public @Nullable Entry seek(byte[] target) {
    if (stepTo(target) < 0) {
      return null;
    }
    makeRoomForKey();
    System.arraycopy(target, 0, key, 0, shared);
    return current();
  }

  @Override
  public @Nullable Entry seekBefore(byte @Nullable [] target) {
    return endingAt(target == null || seek(target) == null ? restartsStart : entryStart);
  }

  @Override
  public @Nullable Entry next() {
    if (!step()) {
      return null;
    }
    makeRoomForKey();
    return current();
  }

  @Override
  public @Nullable Entry sweep(Entry current, Sweep sweep, @Nullable Entry limit) {
    EntryBuffer buffer = sweep.buffer();
    sweep.add(current);
    for (int room = sweep.size() - buffer.size(); step(); ) {
      makeRoomForKey();
      completeKey();
      if (room == 0 || (limit != null && !isBefore(limit))) {
        entry.setKey(key, 0, keyLength);
        return withValue();
      }
      if ((tag & BlockBuilder.TOMBSTONE) == 0) {
        buffer.add(key, 0, keyLength, block, nextValue - valueLength(), valueLength());
        room--;
      }
    }
    return null;
  }

  @Override
  public @Nullable Entry previous() {
    return endingAt(entryStart);
  }

  /** Moves to the next entry, if there is one, without putting its key together. */
  private boolean step() {
    if (keys.remaining() == 0) {
      return false;
    }
    entryStart = keys.position();
    // The restarts that follow make it safe to read a whole word.
    int word = Bytes.getInt(block, entryStart);
    int unshared;
    if ((word & 0x8080) == 0 && (word & word << 8) >= 0) {
      // The usual entry: a byte for each length of the key, and one or two for the tag.
      int longTag = word << 8 >> 31;
      shared = word & 0x7F;
      unshared = word >> 8 & 0x7F;
      tag = (word >> 16 & 0x7F) | (word >>> 24 << 7 & longTag);
      keys.skip(3 - longTag);
    } else {
      shared = keys.getVarint();
      unshared = keys.getVarint();
      tag = keys.getVarint();
    }
    if ((tag & BlockBuilder.HAS_SEQUENCE) != 0) {
      sequence = keys.getVarlong();
    } else if (shared == 0) {
      sequence = 0;
    }
    suffix = keys.skip(unshared);
    keys.check(
        shared <= keyLength && valueLength() <= keysStart - nextValue, "an entry is out of bounds");
    keyLength = shared + unshared;
    nextValue += valueLength();
    return true;
  }

  /**
   * Steps to the first entry at or after a key, whose shared bytes are then those of the key.
   *
   * @return the order of that entry against the key, or a negative number if there is none
   */
  private int stepTo(byte[] target) {
    restartAt(restartBefore(target));
    int matched = 0;
    while (step()) {
      // One that shares more has the byte that put the entry before it ahead of the target.
      if (shared <= matched) {
        int base = suffix - shared;
        int end = Math.min(keyLength, target.length);
        matched = shared;
        while (matched < end && block[base + matched] == target[matched]) {
          matched++;
        }
        int order =
            matched == end
                ? keyLength - target.length
                : Byte.compareUnsigned(block[base + matched], target[matched]);
        if (order >= 0) {
          return order;
        }
      }
    }
    return -1;
  }

  private void makeRoomForKey() {
    if (keyLength + Long.BYTES > key.length) {
      key = Arrays.copyOf(key, 2 * keyLength + Long.BYTES);
    }
  }

  /** Puts together the key that was stepped on, given that {@link #key} has its shared bytes. */
  private void completeKey() {
    if (keyLength - shared <= Long.BYTES) {
      // Most suffixes fit one word, and the restarts that follow make it safe to read a whole one.
      Bytes.putLong(key, shared, Bytes.getLong(block, suffix));
    } else {
      System.arraycopy(block, suffix, key, shared, keyLength - shared);
    }
  }

  private boolean isBefore(Entry limit) {
    return Bytes.compare(key, 0, keyLength, limit.keyArray(), limit.keyOffset(), limit.keyLength())
        < 0;
  }

  private Entry current() {
    completeKey();
    entry.setKey(key, 0, keyLength);
    if (nextValue > valuesPrefetchedTo) {
      int start = nextValue - valueLength();
      valuesPrefetchedTo = start + Math.min(VALUES_PREFETCHED, keysStart - start);
      prefetch(block, start, valuesPrefetchedTo);
    }
    return withValue();
  }

  private Entry withValue() {
    entry.setSequence(sequence == 0 ? defaultSequence : sequence);
    if ((tag & BlockBuilder.TOMBSTONE) != 0) {
      entry.setTombstone();
    } else {
      entry.setValue(block, nextValue - valueLength(), valueLength());
    }
    return entry;
  }

  private int valueLength() {
    return tag >>> BlockBuilder.FLAG_BITS;
  }

  /**
   * Loads a byte from each cache line of a span. A cached block is seldom in the processor's cache,
   * and these loads wait for memory together, where parsing would wait for one line after another.
   */
  private void prefetch(byte[] bytes, int from, int to) {
    int sum = 0;
    for (int at = from; at < to; at += CACHE_LINE) {
      sum += bytes[at];
    }
    prefetched = sum;
  }

  /** Moves to the entry whose encoding ends at an offset. */
  private @Nullable Entry endingAt(int end) {
    if (end <= keysStart) {
      return null;
    }
    restartAt(lastRestartBefore(end));
    Entry found;
    do {
      found = next();
    } while (keys.position() < end);
    return found;
  }

  private int lastRestartBefore(int offset) {
    int restart = restartCount - 1;
    while (restartOffset(restart) >= offset) {
      restart--;
    }
    return restart;
  }

  /** The last restart whose key is at or before the target, else the first. */
  private int restartBefore(byte[] target) {
    int low = 0;
    int high = restartCount - 1;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      restartAt(middle);
      if (step() && Bytes.compare(block, suffix, keyLength, target, 0, target.length) <= 0) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  private void restartAt(int restart) {
    keys.reset(block, restartOffset(restart), restartsStart);
    nextValue =
        Bytes.getInt(block, restartsStart + restart * BlockBuilder.RESTART_BYTES + Integer.BYTES);
    keys.check(
        nextValue >= 0 && keysStart >= 0 && keysStart <= keys.position(),
        "a restart is out of bounds");
    keyLength = 0;
    sequence = 0;
  }

  private int restartOffset(int restart) {
    return Bytes.getInt(block, restartsStart + restart * BlockBuilder.RESTART_BYTES);
  }
}
