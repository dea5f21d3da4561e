package io.atll.engine.api;

import java.util.Arrays;

/**
 * Walks the keys of a range, in either direction, as they were in the view that opened it.
 *
 * <p>A new cursor is on no entry. Each move returns whether it ended on one; once it has not,
 * {@link #next} and {@link #previous} return false until the next seek. Seeks are clamped to the
 * range. A cursor stays usable after its view is closed, is for one thread at a time, and keeps
 * files alive until it is closed itself.
 *
 * <p>Keys and values are exposed without a copy and must not be modified. The key's bytes are valid
 * until the cursor moves. The value's bytes never change, even after the cursor is closed.
 */
public interface Cursor extends AutoCloseable {
  boolean first();

  boolean last();

  /** Moves to the first key at or after {@code key}. */
  boolean seek(byte[] key);

  /** Moves to the last key strictly before {@code key}. */
  boolean seekBefore(byte[] key);

  boolean next();

  /**
   * Moves on as by {@link #next}, adding each entry to a buffer, until it has added {@code count}
   * or the buffer is full. Where one run has a span of keys to itself, this skips the merge.
   *
   * @return whether it ended on an entry, which is then the last that it added
   */
  boolean next(EntryBuffer into, int count);

  boolean previous();

  byte[] keyArray();

  int keyOffset();

  int keyLength();

  byte[] valueArray();

  int valueOffset();

  int valueLength();

  /** A copy of the current key. */
  default byte[] key() {
    return Arrays.copyOfRange(keyArray(), keyOffset(), keyOffset() + keyLength());
  }

  /** A copy of the current value. */
  default byte[] value() {
    return Arrays.copyOfRange(valueArray(), valueOffset(), valueOffset() + valueLength());
  }

  @Override
  void close();
}
