package io.atll.engine.sstable;

import io.atll.engine.codec.ByteSource;
import io.atll.engine.codec.Bytes;
import io.atll.engine.entry.Entry;
import io.atll.engine.entry.EntryIterator;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Walks data blocks in the layout of {@link BlockBuilder}, one after another, allocating nothing.
 */
final class BlockIterator implements EntryIterator {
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
  private int entryStart;
  private int nextValue;

  /** Makes an iterator that gives {@code defaultSequence} to entries stored with none. */
  BlockIterator(String file, long defaultSequence) {
    this.keys = new ByteSource(file);
    this.defaultSequence = defaultSequence;
  }

  void load(byte[] newBlock) {
    int room = newBlock.length - Integer.BYTES;
    keys.check(room > 0, "a block is too short");
    restartCount = Bytes.getInt(newBlock, room);
    keys.check(
        restartCount > 0 && restartCount <= room / BlockBuilder.RESTART_BYTES,
        "a block has a wrong restart count");
    block = newBlock;
    restartsStart = room - restartCount * BlockBuilder.RESTART_BYTES;
    keysStart = restartOffset(0);
  }

  @Override
  public @Nullable Entry seek(byte[] target) {
    restartAt(restartBefore(target));
    Entry found = next();
    while (found != null && found.compareKey(target) < 0) {
      found = next();
    }
    return found;
  }

  @Override
  public @Nullable Entry seekBefore(byte @Nullable [] target) {
    return endingAt(target == null || seek(target) == null ? restartsStart : entryStart);
  }

  @Override
  public @Nullable Entry next() {
    if (keys.remaining() == 0) {
      return null;
    }
    entryStart = keys.position();
    int shared = keys.getVarint();
    int unshared = keys.getVarint();
    int tag = keys.getVarint();
    if ((tag & BlockBuilder.HAS_SEQUENCE) != 0) {
      sequence = keys.getVarlong();
    } else if (shared == 0) {
      sequence = 0;
    }
    int suffix = keys.skip(unshared);
    int valueLength = tag >>> BlockBuilder.FLAG_BITS;
    keys.check(
        shared <= keyLength && valueLength <= keysStart - nextValue, "an entry is out of bounds");
    keyLength = shared + unshared;
    if (keyLength + Long.BYTES > key.length) {
      key = Arrays.copyOf(key, 2 * keyLength + Long.BYTES);
    }
    if (unshared <= Long.BYTES) {
      // Most suffixes fit one word, and the restarts that follow make it safe to read a whole one.
      Bytes.putLong(key, shared, Bytes.getLong(block, suffix));
    } else {
      System.arraycopy(block, suffix, key, shared, unshared);
    }
    entry.setKey(key, 0, keyLength);
    entry.setSequence(sequence == 0 ? defaultSequence : sequence);
    if ((tag & BlockBuilder.TOMBSTONE) != 0) {
      entry.setTombstone();
    } else {
      entry.setValue(block, nextValue, valueLength);
    }
    nextValue += valueLength;
    return entry;
  }

  @Override
  public @Nullable Entry previous() {
    return endingAt(entryStart);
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
      Entry found = next();
      if (found != null && found.compareKey(target) <= 0) {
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
