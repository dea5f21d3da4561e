package io.atll.engine.entry;

import io.atll.engine.codec.Bytes;
import org.jspecify.annotations.Nullable;

/**
 * Walks the entries of a key range, at most one for each key, tombstones included.
 *
 * <p>Each move returns the entry it ends on, or null past the end of the range. A walk keeps the
 * direction of its seek: {@link #next} follows {@link #seek}, {@link #previous} follows {@link
 * #seekBefore}, and neither follows a null. An iterator holds nothing that needs closing; its user
 * keeps the files alive.
 */
public interface EntryIterator {
  /** Moves to the first entry at or after {@code key}. */
  @Nullable Entry seek(byte[] key);

  /** Moves to the last entry strictly before {@code key}, or to the very last if that is null. */
  @Nullable Entry seekBefore(byte @Nullable [] key);

  @Nullable Entry next();

  @Nullable Entry previous();

  /**
   * Hands the current entry to a sweep that {@link Sweep#takes} it, and perhaps some of those that
   * follow, and moves forward past them.
   *
   * @param limit no entry at or after its key is handed over; null for no limit
   */
  default @Nullable Entry sweep(Entry current, Sweep sweep, @Nullable Entry limit) {
    sweep.add(current);
    return next();
  }

  default @Nullable Entry first() {
    return seek(Bytes.EMPTY);
  }
}
