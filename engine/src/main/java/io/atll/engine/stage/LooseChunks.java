package io.atll.engine.stage;

import io.atll.engine.api.Chunk;
import io.atll.engine.api.ChunkCursor;
import io.atll.engine.api.Cursor;
import io.atll.engine.api.EntryBuffer;
import io.atll.engine.api.SummaryFilter;
import org.jspecify.annotations.Nullable;

/** Chunks with no stretches, from an ordinary cursor, which it takes over. */
final class LooseChunks implements ChunkCursor {
  private static final int ENTRIES = 1024;

  private final Cursor cursor;
  private boolean started;

  LooseChunks(Cursor cursor) {
    this.cursor = cursor;
  }

  @Override
  public @Nullable Chunk next(@Nullable SummaryFilter filter) {
    EntryBuffer entries = new EntryBuffer(ENTRIES, true, true);
    if (started) {
      cursor.next(entries, ENTRIES);
    } else if (cursor.first()) {
      entries.add(
          cursor.keyArray(),
          cursor.keyOffset(),
          cursor.keyLength(),
          cursor.valueArray(),
          cursor.valueOffset(),
          cursor.valueLength());
    }
    started = true;
    return entries.size() == 0 ? null : new Chunk(null, entries, null);
  }

  @Override
  public void close() {
    cursor.close();
  }
}
