package io.atll.bench.policy;

import io.atll.engine.Engine;
import io.atll.engine.WriteBatch;
import io.atll.engine.api.Cursor;
import io.atll.engine.api.KeyRange;
import io.atll.engine.api.OpenMode;
import io.atll.engine.api.Snapshot;
import io.atll.engine.compaction.SlotStatus;
import io.atll.engine.compaction.Status;
import io.atll.engine.event.Event;
import io.atll.engine.heat.SlotHeat.Counts;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;

/** The ATLL engine, through its public API. */
final class AtllStore implements Store {
  private final Engine engine;
  private final WriteBatch batch = new WriteBatch();
  private final LongAdder stalls = new LongAdder();
  private final Map<Long, Counts> watched = new HashMap<>();
  private long reads;
  private long hotReads;
  private long hotVisits;

  AtllStore(Path directory, Map<String, String> options) {
    engine = Engine.open(directory, OpenMode.CREATE, options);
    engine
        .compaction()
        .events()
        .addListener(event -> stalls.add(event instanceof Event.Stall ? 1 : 0));
  }

  @Override
  public void put(byte[] key, byte[] value) {
    batch.clear();
    engine.write(batch.put(key, value), false);
  }

  @Override
  public int get(byte[] key) {
    reads++;
    byte[] value = engine.get(key);
    return value == null ? -1 : value.length;
  }

  @Override
  public int scan(byte[] from, int rows) {
    reads++;
    try (Snapshot snapshot = engine.snapshot();
        Cursor cursor = snapshot.cursor(new KeyRange(from, null))) {
      int length = 0;
      for (int row = 0; row < rows && (row == 0 ? cursor.first() : cursor.next()); row++) {
        length += cursor.value().length;
      }
      return length;
    }
  }

  @Override
  public void settle() {
    engine.compaction().awaitIdle(() -> {});
  }

  @Override
  public Counters counters() {
    Status status = engine.compaction().status();
    return new Counters(
        status.bytesWritten(),
        status.bytesRead(),
        Math.round(status.now().amplification().read() * reads),
        reads,
        stalls.sum(),
        status.stalledNanos(),
        status.now().level0Files());
  }

  /** Counts every read of the slots that overlap the range, so also the cold ones at its edges. */
  @Override
  public void watch(Workload.Span hot) {
    KeyRange range = new KeyRange(Store.key(hot.from()), Store.key(hot.to()));
    for (SlotStatus slot : engine.compaction().slots()) {
      Counts before = watched.getOrDefault(slot.shape().id(), Counts.NONE);
      watched.put(slot.shape().id(), slot.counts());
      if (slot.range().overlaps(range)) {
        hotReads += slot.counts().reads() - before.reads();
        hotVisits += slot.counts().runsVisited() - before.runsVisited();
      }
    }
  }

  @Override
  public double hotRuns() {
    return (double) hotVisits / hotReads;
  }

  @Override
  public void close() {
    engine.close();
  }
}
