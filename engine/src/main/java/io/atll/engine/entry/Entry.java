package io.atll.engine.entry;

import io.atll.engine.api.KeyRange;
import io.atll.engine.codec.Bytes;
import io.atll.engine.codec.KeyHash;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A key's value, or its deletion, as of one commit.
 *
 * <p>An iterator reuses one instance and the array under its key, so both are valid only until it
 * moves. The bytes under the value never change.
 */
public final class Entry {
  private static final int TOMBSTONE = -1;

  private byte[] keyArray = Bytes.EMPTY;
  private int keyOffset;
  private int keyLength;
  private byte[] valueArray = Bytes.EMPTY;
  private int valueOffset;
  private int valueLength;
  private long sequence;

  /** An entry that only marks a place among the keys. */
  public static Entry ofKey(byte[] key) {
    Entry entry = new Entry();
    entry.setKey(key, 0, key.length);
    return entry;
  }

  public byte[] keyArray() {
    return keyArray;
  }

  public int keyOffset() {
    return keyOffset;
  }

  public int keyLength() {
    return keyLength;
  }

  public byte[] valueArray() {
    return valueArray;
  }

  public int valueOffset() {
    return valueOffset;
  }

  /** The length of the value, which is 0 for a tombstone. */
  public int valueLength() {
    return Math.max(0, valueLength);
  }

  public boolean isTombstone() {
    return valueLength == TOMBSTONE;
  }

  /** The number of the commit that wrote it, or 0 once every snapshot is newer. */
  public long sequence() {
    return sequence;
  }

  public byte[] copyKey() {
    return Arrays.copyOfRange(keyArray, keyOffset, keyOffset + keyLength);
  }

  /** A copy of the value, or null for a tombstone. */
  public byte @Nullable [] copyValue() {
    return isTombstone()
        ? null
        : Arrays.copyOfRange(valueArray, valueOffset, valueOffset + valueLength);
  }

  public long keyHash() {
    return KeyHash.of(keyArray, keyOffset, keyLength);
  }

  public int compareKey(byte[] key) {
    return Bytes.compare(keyArray, keyOffset, keyLength, key, 0, key.length);
  }

  public int compareKey(Entry other) {
    return Bytes.compare(
        keyArray, keyOffset, keyLength, other.keyArray, other.keyOffset, other.keyLength);
  }

  /** Whether the key is before an exclusive bound, of which null is the greatest. */
  public boolean isBefore(byte @Nullable [] bound) {
    return bound == null || compareKey(bound) < 0;
  }

  public boolean isIn(KeyRange range) {
    return compareKey(range.from()) >= 0 && isBefore(range.to());
  }

  public void setKey(byte[] array, int offset, int length) {
    // Storing a reference costs a write barrier, and the array seldom changes.
    if (keyArray != array) {
      keyArray = array;
    }
    keyOffset = offset;
    keyLength = length;
  }

  public void setValue(byte[] array, int offset, int length) {
    if (valueArray != array) {
      valueArray = array;
    }
    valueOffset = offset;
    valueLength = length;
  }

  public void setTombstone() {
    valueOffset = 0;
    valueLength = TOMBSTONE;
  }

  public void setSequence(long sequence) {
    this.sequence = sequence;
  }
}
