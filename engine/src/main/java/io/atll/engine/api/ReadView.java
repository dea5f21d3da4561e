package io.atll.engine.api;

import org.jspecify.annotations.Nullable;

/** An unchanging state of the keys. Several threads may read one view at once. */
public interface ReadView extends AutoCloseable {
  /** Returns a copy of the key's value, or null if it has none. */
  byte @Nullable [] get(byte[] key, ReadPurpose purpose, @Nullable ReadCounters counters);

  default byte @Nullable [] get(byte[] key) {
    return get(key, ReadPurpose.READ, null);
  }

  /** Opens a cursor. It reads nothing until it is moved. */
  Cursor cursor(KeyRange range, ReadPurpose purpose, @Nullable ReadCounters counters);

  default Cursor cursor(KeyRange range) {
    return cursor(range, ReadPurpose.SCAN, null);
  }

  /** Opens a cursor for a scan that will read all of a large range. */
  ChunkCursor chunks(KeyRange range, ReadPurpose purpose, @Nullable ReadCounters counters);

  /** Releases the files that the view keeps alive. Closing again does nothing. */
  @Override
  void close();
}
