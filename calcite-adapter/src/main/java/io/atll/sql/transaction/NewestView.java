package io.atll.sql.transaction;

import io.atll.engine.Engine;
import io.atll.engine.api.ChunkCursor;
import io.atll.engine.api.Cursor;
import io.atll.engine.api.KeyRange;
import io.atll.engine.api.ReadCounters;
import io.atll.engine.api.ReadPurpose;
import io.atll.engine.api.ReadView;
import io.atll.engine.api.Snapshot;
import org.jspecify.annotations.Nullable;

/** Whatever is committed at the moment of each read. It stands still only for locked keys. */
record NewestView(Engine engine) implements ReadView {
  @Override
  public byte @Nullable [] get(byte[] key, ReadPurpose purpose, @Nullable ReadCounters counters) {
    return engine.get(key, purpose);
  }

  @Override
  public Cursor cursor(KeyRange range, ReadPurpose purpose, @Nullable ReadCounters counters) {
    try (Snapshot snapshot = engine.snapshot()) {
      return snapshot.cursor(range, purpose, counters);
    }
  }

  @Override
  public ChunkCursor chunks(KeyRange range, ReadPurpose purpose, @Nullable ReadCounters counters) {
    try (Snapshot snapshot = engine.snapshot()) {
      return snapshot.chunks(range, purpose, counters);
    }
  }

  @Override
  public void close() {}
}
