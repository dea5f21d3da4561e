package io.atll.engine.api;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Entries gathered from cursors, many to a call. Keys are copied end to end into one array; values
 * stay where the engine holds them, and are valid for good.
 *
 * <p>Accessors return the buffer's own arrays, which a later {@link #add} may replace.
 */
public final class EntryBuffer {
  private static final int FULL_BYTES = 4 << 20;
  private static final int LIKELY_KEY_BYTES = 12;

  /** Keys up to this long are copied as two words, which is quicker than a call. */
  private static final int SHORT_KEY_BYTES = 2 * Long.BYTES;

  private static final VarHandle WORD =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private final boolean keepsKeys;
  private final boolean keepsValues;
  private byte[] keys;
  private int[] keyStarts;
  private byte[][] valueArrays;
  private int[] valueOffsets;
  private int[] valueLengths;
  private int capacity;
  private int size;
  private long bytes;

  /** Makes a buffer with room for so many entries, at least one, before it has to grow. */
  public EntryBuffer(int capacity, boolean keepsKeys, boolean keepsValues) {
    this.capacity = capacity;
    this.keepsKeys = keepsKeys;
    this.keepsValues = keepsValues;
    keys = new byte[keepsKeys ? LIKELY_KEY_BYTES * capacity + SHORT_KEY_BYTES : 0];
    keyStarts = new int[keepsKeys ? capacity + 1 : 0];
    valueArrays = new byte[keepsValues ? capacity : 0][];
    valueOffsets = new int[valueArrays.length];
    valueLengths = new int[valueArrays.length];
  }

  /** Adds an entry, the bytes of whose value must never change. */
  public void add(
      byte[] key, int keyOffset, int keyLength, byte[] value, int valueOffset, int valueLength) {
    int at = size;
    if (at == capacity) {
      grow();
    }
    if (keepsKeys) {
      int start = keyStarts[at];
      if (keyLength + SHORT_KEY_BYTES > keys.length - start) {
        keys = Arrays.copyOf(keys, 2 * (start + keyLength) + SHORT_KEY_BYTES);
      }
      if (keyLength <= SHORT_KEY_BYTES && keyOffset + SHORT_KEY_BYTES <= key.length) {
        WORD.set(keys, start, (long) WORD.get(key, keyOffset));
        WORD.set(keys, start + Long.BYTES, (long) WORD.get(key, keyOffset + Long.BYTES));
      } else {
        System.arraycopy(key, keyOffset, keys, start, keyLength);
      }

      keyStarts[at + 1] = start + keyLength;
    }
    if (keepsValues) {
      valueArrays[at] = value;
      valueOffsets[at] = valueOffset;
      valueLengths[at] = valueLength;
    }
    bytes += keyLength + valueLength;
    size = at + 1;
  }

  public int size() {
    return size;
  }

  /** The length of all keys and values, kept or not. */
  public long bytes() {
    return bytes;
  }

  /** How many more bytes make it full. A cursor stops with the entry that does. */
  public long room() {
    return FULL_BYTES - bytes;
  }

  public byte[] keys() {
    return keys;
  }

  /** Where in {@link #keys} each key starts, and after those where the last one ends. */
  public int[] keyStarts() {
    return keyStarts;
  }

  public byte[][] valueArrays() {
    return valueArrays;
  }

  public int[] valueOffsets() {
    return valueOffsets;
  }

  public int[] valueLengths() {
    return valueLengths;
  }

  private void grow() {
    capacity *= 4;
    if (keepsKeys) {
      keyStarts = Arrays.copyOf(keyStarts, capacity + 1);
    }
    if (keepsValues) {
      valueArrays = Arrays.copyOf(valueArrays, capacity);
      valueOffsets = Arrays.copyOf(valueOffsets, capacity);
      valueLengths = Arrays.copyOf(valueLengths, capacity);
    }
  }
}
