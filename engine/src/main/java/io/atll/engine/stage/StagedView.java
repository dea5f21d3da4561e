package io.atll.engine.stage;

import io.atll.engine.api.ChunkCursor;
import io.atll.engine.api.Cursor;
import io.atll.engine.api.KeyRange;
import io.atll.engine.api.ReadCounters;
import io.atll.engine.api.ReadPurpose;
import io.atll.engine.api.ReadView;
import io.atll.engine.entry.EntryIterator;
import io.atll.engine.read.EntryCursor;
import io.atll.engine.read.TreeSnapshot;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** A snapshot under an overlay. It retains the files of both. */
final class StagedView implements ReadView {
  private final Overlay overlay;
  private final TreeSnapshot base;
  private final AtomicBoolean closed = new AtomicBoolean();

  StagedView(Overlay overlay, TreeSnapshot base) {
    this.overlay = overlay;
    this.base = base.retain();
    overlay.spills().forEach(Spill::retain);
  }

  @Override
  public byte @Nullable [] get(byte[] key, ReadPurpose purpose, @Nullable ReadCounters counters) {
    if (closed.get()) {
      throw new IllegalStateException("The view is closed");
    }
    return overlay.get(base, key, purpose, counters);
  }

  @Override
  public Cursor cursor(KeyRange range, ReadPurpose purpose, @Nullable ReadCounters counters) {
    EntryIterator entries = overlay.over(base.entries(range, purpose, counters), range);
    return new EntryCursor(entries, new StagedView(overlay, base));
  }

  @Override
  public ChunkCursor chunks(KeyRange range, ReadPurpose purpose, @Nullable ReadCounters counters) {
    if (overlay.dropsSomeOf(range)) {
      return new LooseChunks(cursor(range, purpose, counters));
    }
    return base.chunks(
        range,
        purpose,
        counters,
        part -> overlay.over(base.unflushedEntries(part), part),
        new StagedView(overlay, base));
  }

  @Override
  public void close() {
    if (!closed.getAndSet(true)) {
      overlay.spills().forEach(Spill::release);
      base.close();
    }
  }
}
